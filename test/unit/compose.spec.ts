import { readFileSync } from 'node:fs';
import { parse } from 'yaml';

const { ordergate, postgres } = parse(readFileSync('docker-compose.yml', 'utf8')).services;

it('passes all of .env on, but for where the container listens', () => {
  expect(ordergate.env_file).toEqual([{ path: '.env', required: false }]);
  const { HOST, PORT } = ordergate.environment;
  expect(HOST).toBe('0.0.0.0');
  expect(ordergate.ports).toEqual([expect.stringMatching(`:${PORT}$`)]);
});

it("gives PostgreSQL more shared memory and more time to stop than Docker's defaults", () => {
  expect(postgres).toMatchObject({ shm_size: '256m', stop_grace_period: '2m' });
});
