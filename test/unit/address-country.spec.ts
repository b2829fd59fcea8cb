import { countryCode } from '../../src/domain/address/country.js';

describe('countryCode', () => {
  it.each([
    ['US', ['us', 'usa', 'U.S.A.', 'United States of America', 'the united states', 'EE.UU.']],
    ['GB', ['UK', 'u.k.', 'GBR', 'Scotland', 'Northern Ireland', 'Great Britain', 'Royaume-Uni']],
    ['DE', ['Deutschland', 'GERMANY', 'Allemagne', '\u200bde', 'ＤＥ']],
    ['CH', ['Schweiz', 'Suisse', 'Svizzera']],
    ['BE', ['België', 'Belgie', 'Belgique', 'Belgique / België', 'Belgium (BE)', 'BE - Belgium']],
    ['IE', ['EIRE', 'Republic of Ireland']],
    ['KR', ['Korea', 'South Korea', 'Korea, Republic of', '대한민국']],
    ['GB', ['N. Ireland', 'England, UK']],
    ['HK', ['Hong Kong, China']],
    ['JP', ['日本']],
    ['TR', ['Turkey', 'Türkiye', 'TÜRKİYE', 'Turkiye']],
    ['CI', ["Cote d'Ivoire", 'Côte d’Ivoire', 'Ivory Coast']],
    ['KN', ['St. Kitts & Nevis', 'Saint Kitts and Nevis']],
    ['FI', ['Suomi']],
    ['GR', ['Ελλάδα', 'EL']],
    ['GE', ['Georgia']],
    ['NA', ['NA', 'Namibia']],
    ['XK', ['Kosovo', 'xk']],
  ])('reads %s', (code, names) => {
    expect(names.map(countryCode)).toEqual(names.map(() => code));
  });

  it.each([
    'Atlantis',
    'XX',
    'zz',
    'EU',
    'N/A',
    '-',
    'constructor',
    '__proto__',
    'Congo',
    'Georgia (US)',
  ])('finds no single country for %s', (text) => expect(countryCode(text)).toBeUndefined());
});
