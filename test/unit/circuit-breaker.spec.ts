import { CircuitBreaker } from '../../src/handlers/remote-check/circuit-breaker.js';

it('opens after five failures in a row, probes once a pause, and closes on a success', () => {
  let now = 0;
  const breaker = new CircuitBreaker(() => now);
  const fail = (times) => Array.from({ length: times }, () => breaker.failed());

  fail(4);
  breaker.succeeded();
  fail(4);
  expect(breaker.admit()).toBe(true);
  fail(1);
  expect(breaker.admit()).toBe(false);

  now += 10_000;
  expect([breaker.admit(), breaker.admit()]).toEqual([true, false]);
  fail(1);
  now += 10_000;
  expect(breaker.admit()).toBe(true);
  breaker.succeeded();
  expect([breaker.admit(), breaker.admit()]).toEqual([true, true]);
});
