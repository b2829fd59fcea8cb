import { isLocalIp, readIp } from '../../src/domain/ip.js';

describe("a shopper's IP address", () => {
  it.each([
    ['203.0.113.7:50986', '203.0.113.7'],
    ['2001:db8::1', '2001:db8::1'],
    ['2001:db8::1:443', '2001:db8::1:443'],
    ['[2001:db8::1]', '2001:db8::1'],
    ['[2001:db8::1]:443', '2001:db8::1'],
    ['::ffff:203.0.113.7:80', '::ffff:203.0.113.7'],
    ['10.0.0.1, 203.0.113.8:1,198.51.100.1', '203.0.113.8'],
    ['unknown, [fe80::1%eth0], 203.0.113.8', '203.0.113.8'],
    ['192.168.1.9, 127.0.0.1', '192.168.1.9'],
    ['unknown', undefined],
    ['203.0.113', undefined],
    ['203.0.113.0/24', undefined],
    ['[]:80, ,', undefined],
  ])('is read from %j as %j', (given, address) => {
    expect(readIp(given)).toBe(address);
  });

  it.each([
    '127.0.0.1',
    '10.9.8.7',
    '172.16.0.1',
    '172.31.0.1',
    '192.168.0.1',
    '169.254.1.1',
    '100.64.0.1',
    '0.0.0.0',
    '::1',
    '::',
    'fd00::1',
    'FE80::1%eth0',
    '::ffff:10.0.0.1',
  ])('%s is local', (address) => {
    expect(isLocalIp(address)).toBe(true);
  });

  it.each([
    '172.15.0.1',
    '172.32.0.1',
    '100.128.0.1',
    '101.0.0.1',
    '192.0.2.1',
    '2001:db8::1',
    '::ffff:203.0.113.7',
  ])('%s is not', (address) => {
    expect(isLocalIp(address)).toBe(false);
  });
});
