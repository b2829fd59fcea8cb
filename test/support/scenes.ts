import { Injectable } from '@nestjs/common';
import { OrderValidator } from '../../src/chain/order-validator.js';
import { anOrderOf, eventually } from './app.js';

export const ADMIN = 'admin-secret-for-the-tests-only';
export const REVIEWER = 'reviewer-secret-for-the-tests-only';
export const CHECKOUT = 'checkout-secret-for-the-tests-only';
export const API_KEYS = `ops:admin:${ADMIN},desk:reviewer:${REVIEWER},shop:checkout:${CHECKOUT}`;

const STANDSTILL_MS = 120_000;

/** A host application's own handler, with the one code `own.found`. */
export function ownHandler(name, check) {
  @Injectable()
  class OwnHandler extends OrderValidator {
    name = name;
    codes = { 'own.found': { severity: 'reject', description: 'Found by a test.' } };
    inDefaultChain = false;
    check = check;
  }
  return OwnHandler;
}

export const FOUND = [{ code: 'own.found', detail: 'Found.' }];

/** A policy of the fraud link alone. */
export const fraudPolicy = (options, rest = {}) => ({
  chain: [{ handler: 'FraudDetection', options }],
  ...rest,
});

/** A good order of a product that never runs out. */
export const orderBy = (customer, members = {}) =>
  anOrderOf({ 'OPEN-1': 1 }, { customer, ...members });

/** Publishes on the first replica, waits until all judge by it, and gives the version. */
export async function publish(replicas, policy) {
  const { status, text, body } = await replicas[0].put('/policy', policy);
  if (status !== 200) throw new Error(text);
  // Reading the policy makes a replica catch up.
  for (const replica of replicas) await replica.get('/policy');
  return body.version;
}

/** Reads a job's report until it `isFarEnough`. Only a job that stands still runs out of time. */
export async function followJob(read, isFarEnough) {
  let report = await read();
  while (!isFarEnough(report)) {
    const { progress } = report;
    report = await eventually(async () => {
      const next = await read();
      if (!isFarEnough(next)) expect(next.progress).toBeGreaterThan(progress);
      return next;
    }, STANDSTILL_MS);
  }
  return report;
}

export function finished(api, id) {
  const read = async () => (await api.get(`/backtests/${id}`)).body;
  return followJob(read, ({ state }) => state !== 'running');
}

/** Runs a backtest to its end, and gives the report. */
export async function backtest(api, policy, period = {}) {
  const { status, text, body } = await api.post('/backtests', { policy, ...period });
  if (status !== 202) throw new Error(text);
  return finished(api, body.id);
}
