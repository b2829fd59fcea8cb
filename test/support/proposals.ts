import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { file, folder, reportOf } from './check.js';

/** Runs `check --propose`. `outcomesOf` judges other orders by the file that it wrote. */
export async function propose(orders, options = {}) {
  const policy = join(folder, 'proposed.yaml');
  const path = file(JSON.stringify(orders), 'orders.json');
  const { proposal } = await reportOf(path, { ...options, propose: policy });
  const text = readFileSync(policy, 'utf8');
  const written = parse(text);
  return {
    ...proposal,
    text,
    written,
    options: Object.assign({}, ...(written.chain ?? []).map(({ options }) => options)),
    outcomesOf: async (others) =>
      (await reportOf(file(JSON.stringify(others), 'others.json'), { policy })).outcomes,
  };
}
