const MOST_NAMED = 8;

export function figure(value: number): string {
  return value.toLocaleString('en');
}

export function orders(count: number): string {
  return `${figure(count)} ${count === 1 ? 'order' : 'orders'}`;
}

export function percent(part: number, whole: number): string {
  return `${((100 * part) / (whole || 1)).toFixed(1)}%`;
}

/** "12 of 400 orders (3.0%)" */
export function shareOf(part: number, whole: number, kind = 'orders'): string {
  return `${figure(part)} of ${figure(whole)} ${kind} (${percent(part, whole)})`;
}

/** "CAD in 20 orders, CHF in 3" */
export function listCounts(counts: [string, number][]): string {
  const named = counts
    .slice(0, MOST_NAMED)
    .map(([value, count], rank) => `${value} in ${rank === 0 ? orders(count) : figure(count)}`);
  const more = counts.length - named.length;
  return [...named, ...(more > 0 ? [`and ${figure(more)} more`] : [])].join(', ');
}
