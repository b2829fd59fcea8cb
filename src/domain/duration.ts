const UNIT_MS = { s: 1_000, m: 60_000, h: 3_600_000, d: 86_400_000 };

/** A whole number and a unit, such as `90s`, `10m`, `72h` or `30d`. */
export const DURATION = /^[1-9]\d{0,5}[smhd]$/;

export function durationMs(duration: string): number {
  return Number.parseInt(duration, 10) * UNIT_MS[duration.at(-1) as keyof typeof UNIT_MS];
}
