const COLOURS = { Baseline: '#9aa4b2', Release: '#93b4f5', Ordergate: '#2563eb' };
const [WIDTH, LEFT, LONGEST_BAR, ROW] = [640, 100, 460, 28];

/** An SVG of horizontal bars: `groups` are `{ title, bars: [{ name, perSecond }] }`. */
export function barChart(title, groups) {
  const most = Math.max(...groups.flatMap(({ bars }) => bars.map(({ perSecond }) => perSecond)));
  const parts = [`<text x="16" y="28" font-size="16" font-weight="bold">${title}</text>`];
  let y = 36;
  for (const group of groups) {
    parts.push(`<text x="16" y="${(y += ROW)}" font-weight="bold">${group.title}</text>`);
    group.bars.forEach(({ name, perSecond }) => {
      const length = Math.round((perSecond / most) * LONGEST_BAR);
      parts.push(
        `<text x="16" y="${(y += ROW)}">${name}</text>`,
        `<rect x="${LEFT}" y="${y - 15}" width="${length}" height="20" rx="3" fill="${COLOURS[name]}"/>`,
        `<text x="${LEFT + length + 8}" y="${y}">${perSecond.toLocaleString('en')}</text>`,
      );
    });
    y += 8;
  }
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${y + 16}" font-family="sans-serif" font-size="13" fill="#1f2937" role="img">
<title>${title}</title>
<rect width="100%" height="100%" fill="#fff"/>
${parts.join('\n')}
</svg>
`;
}
