type ByCountry<Value> = Readonly<Record<string, Readonly<Record<string, Value>>>>;

/**
 * Other codes and names for postal-code-checker's regions, and the larger regions that they make
 * up. Each key lists spellings; its value lists the library's codes.
 */
export const OTHER_REGION_NAMES: ByCountry<string> = {
  AR: { 'CABA|Capital Federal': 'C', 'Buenos Aires': 'B C' },
  CA: { PQ: 'QC', 'NF|Newfoundland': 'NL', PEI: 'PE', NWT: 'NT', 'Colombie-Britannique': 'BC' },
  ES: {
    'AN|Andalucía|Andalusia': 'AL CA CO GR H J MA SE',
    'AR|Aragón': 'HU TE Z',
    'CL|Castilla y León': 'AV BU LE P SA SG SO VA ZA',
    'CM|Castilla-La Mancha': 'AB CR CU GU TO',
    'CN|Canarias|Canary Islands': 'GC TF',
    'CT|Catalunya|Cataluña|Catalonia': 'B GI L T',
    'EX|Extremadura': 'BA CC',
    'GA|Galicia': 'C LU OR PO',
    'IB|Illes Balears|Baleares|Balearic Islands|Mallorca': 'PM',
    'MD|Comunidad de Madrid': 'M',
    'PV|País Vasco|Euskadi|Basque Country': 'BI SS VI',
    'VC|Valencia|Comunidad Valenciana|Comunitat Valenciana': 'A CS V',
    Alacant: 'A',
    Araba: 'VI',
  },
  IN: { 'New Delhi': 'DL', TS: 'TG', CG: 'CT', 'OD|Orissa': 'OR', UK: 'UT' },
  IT: {
    '55|Umbria': 'PG TR',
    '62|Lazio': 'FR LT RI RM VT',
    '88|Sardegna|Sardinia': 'CA NU OR SS SU',
    Rome: 'RM',
  },
  JP: { 北海道: '01', 青森県: '02', 岩手県: '03', 秋田県: '05', 東京都: '13', 大阪府: '27' },
  KR: { '서울|서울시|서울특별시': '11' },
  MX: {
    'CDMX|DF|DIF|Distrito Federal|Mexico City': 'CMX',
    México: 'CMX MEX',
    Edomex: 'MEX',
    Coahuila: 'COA',
    NL: 'NLE',
  },
  MY: { 'KL|Wilayah Persekutuan Kuala Lumpur': '14', Penang: '07', Malacca: '04' },
  US: { 'Washington DC': 'DC', 'USVI|US Virgin Islands': 'VI' },
};

/**
 * Where the library knows no regions: those whose postcodes may start with a zero, and how such
 * codes start. That is enough to confirm a lost zero, though not to find a mismatch.
 */
export const ZERO_REGIONS: ByCountry<RegExp> = {
  CN: {
    'HE|13|Hebei|河北|河北省': /^0[5-7]/,
    'SX|14|Shanxi|山西|山西省': /^0[34]/,
    'NM|15|Inner Mongolia|Nei Mongol|内蒙古': /^0[12]/,
  },
  DE: {
    'BB|Brandenburg': /^0(?:19|3|4[89])/,
    'SN|Sachsen|Saxony': /^0(?:[12489]|79)/,
    'ST|Sachsen-Anhalt|Saxony-Anhalt': /^06/,
    'TH|Thüringen|Thueringen|Thuringia': /^0(?:46|65|7)/,
  },
  FI: { '18|Uusimaa|Nyland': /^0/ },
  FR: {
    '01|Ain|V|Rhône-Alpes|ARA|Auvergne-Rhône-Alpes': /^01/,
    '02|Aisne|S|Picardie|HDF|Hauts-de-France': /^02/,
    '03|Allier|C|Auvergne|ARA|Auvergne-Rhône-Alpes': /^03/,
    '04|Alpes-de-Haute-Provence': /^04/,
    '05|Hautes-Alpes': /^05/,
    '06|Alpes-Maritimes': /^06/,
    "U|PAC|PACA|Provence-Alpes-Côte d'Azur": /^0[4-6]/,
    '07|Ardèche|V|Rhône-Alpes|ARA|Auvergne-Rhône-Alpes': /^07/,
    '08|Ardennes|G|Champagne-Ardenne|GES|Grand Est': /^08/,
    '09|Ariège|N|Midi-Pyrénées|OCC|Occitanie': /^09/,
  },
  NO: { '03|Oslo': /^0/ },
  PL: { '14|MZ|Mazowieckie|Masovia': /^0/ },
  RO: { 'B|București|Bucharest': /^0[1-6]/, 'IF|Ilfov': /^07/ },
  SK: { 'ZI|Žilinský': /^0[1-3]/, 'KI|Košický': /^0[457]/, 'PV|Prešovský': /^0[5689]/ },
  ZA: { 'GP|GT|Gauteng': /^0[0-2]/, 'NW|North West': /^0[23]/, 'LP|Limpopo': /^0[3-9]/ },
};
