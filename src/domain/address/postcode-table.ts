import { nameKey } from './text.js';

/** One place that a postcode serves. A postcode may have several. */
export interface PostcodeRow {
  /** Upper-case letters and digits, ten at most. */
  code: string;
  city: string;
  /** The region's spellings, between tabs. */
  region: string;
  /** NaN where they are not known. */
  latitude: number;
  longitude: number;
}

const KM_PER_DEGREE = 111.2;
const ROW_BITS = 2 ** 21;

/** Collects rows without keeping an object for each. */
export class PostcodeRows {
  readonly codes: number[] = [];
  readonly cities: string[] = [];
  readonly regions: number[] = [];
  readonly points: number[] = [];
  readonly regionIds = new Map<string, number>();
  /** A file of whole codes repeats itself once they are cut to their listed part. */
  private latest = { code: '', cities: new Set<string>() };

  add({ code, city, region, latitude, longitude }: PostcodeRow): void {
    if (code !== this.latest.code) this.latest = { code, cities: new Set() };
    if (this.latest.cities.has(city)) return;
    this.latest.cities.add(city);
    if (!this.regionIds.has(region)) this.regionIds.set(region, this.regionIds.size);
    this.codes.push(packed(code));
    this.cities.push(city);
    this.regions.push(this.regionIds.get(region)!);
    this.points.push(latitude, longitude);
  }
}

/**
 * A country's postcodes and where they lie. Rows are numbers that index typed arrays, which take
 * about 40 bytes a row where objects and maps would take several hundred.
 */
export class PostcodeTable {
  /** Ascending. */
  private readonly codes: Float64Array;
  /** The hash of each row's city, above the row's number. Ascending. */
  private readonly byCity: Float64Array;
  private readonly regions: Uint16Array;
  private readonly points: Float32Array;
  private readonly names: Buffer;
  private readonly nameEnds: Uint32Array;
  private readonly regionsByName = new Map<string, number>();

  constructor({ codes, cities, regions, points, regionIds }: PostcodeRows) {
    const order = [...codes.keys()].sort((a, b) => codes[a]! - codes[b]!);
    this.codes = new Float64Array(order.length);
    this.byCity = new Float64Array(order.length);
    this.regions = new Uint16Array(order.length);
    this.points = new Float32Array(points.length);
    this.nameEnds = new Uint32Array(order.length);
    order.forEach((from, row) => {
      this.codes[row] = codes[from]!;
      this.byCity[row] = cityHash(cities[from]!) * ROW_BITS + row;
      this.regions[row] = regions[from]!;
      this.points[2 * row] = points[2 * from]!;
      this.points[2 * row + 1] = points[2 * from + 1]!;
      this.nameEnds[row] = (this.nameEnds[row - 1] ?? 0) + Buffer.byteLength(cities[from]!);
    });
    this.byCity.sort();
    this.names = Buffer.from(order.map((from) => cities[from]).join(''));
    for (const [spellings, id] of regionIds) {
      for (const key of spellings.split('\t').map(nameKey))
        if (key) this.regionsByName.set(key, id);
    }
  }

  get bytes(): number {
    const { codes, byCity, regions, points, names, nameEnds } = this;
    const arrays = [codes, byCity, regions, points, names, nameEnds];
    return arrays.reduce((sum, { byteLength }) => sum + byteLength, 0);
  }

  rowsOf(code: string): number[] {
    const key = packed(code);
    const rows: number[] = [];
    for (let row = firstFrom(this.codes, key); this.codes[row] === key; row++) rows.push(row);
    return rows;
  }

  /** The rows of every city of this name. */
  rowsNamed(city: string): number[] {
    const from = cityHash(city) * ROW_BITS;
    const rows: number[] = [];
    for (let at = firstFrom(this.byCity, from); this.byCity[at]! < from + ROW_BITS; at++) {
      rows.push(this.byCity[at]! - from);
    }
    return rows;
  }

  /** The number that `regionOf` gives the rows in this region, if the table knows it. */
  regionNamed(region: string): number | undefined {
    return this.regionsByName.get(nameKey(region));
  }

  regionOf(row: number): number {
    return this.regions[row]!;
  }

  cityOf(row: number): string {
    return this.names.toString('utf8', this.nameEnds[row - 1] ?? 0, this.nameEnds[row]);
  }

  codeOf(row: number): string {
    return this.codes[row]!.toString(36).slice(1).toUpperCase();
  }

  /** As on a flat map, which is close enough between neighbours. NaN if a place is not known. */
  kilometresBetween(row: number, other: number): number {
    const { points } = this;
    const north = points[2 * row]! - points[2 * other]!;
    const shrink = Math.cos((points[2 * row]! * Math.PI) / 180);
    const east = (points[2 * row + 1]! - points[2 * other + 1]!) * shrink;
    return KM_PER_DEGREE * Math.sqrt(north * north + east * east);
  }
}

/** The 1 keeps leading zeros. */
function packed(code: string): number {
  return parseInt(`1${code}`, 36);
}

/** FNV-1a of the name without what spellings differ in. */
function cityHash(city: string): number {
  const key = nameKey(city.replace(/^ft\b/i, 'Fort').replace(/^mt\b/i, 'Mount'));
  let hash = 0x811c9dc5;
  for (let at = 0; at < key.length; at++) hash = Math.imul(hash ^ key.charCodeAt(at), 0x01000193);
  return hash >>> 0;
}

/** The index of the first value that is not below this one. */
function firstFrom(ascending: Float64Array, value: number): number {
  let [low, high] = [0, ascending.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ascending[middle]! < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
