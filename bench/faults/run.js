import { randomInt } from 'node:crypto';
import { rmSync } from 'node:fs';
import { Argument, program } from 'commander';
import { releasedCommand } from '../support/compare.js';
import { COMMAND } from '../support/service.js';
import { findBreaches } from './invariants.js';
import { createFolder } from './processes.js';
import { Rig } from './rig.js';
import { SCENARIOS } from './scenarios.js';
import { draw } from './shop.js';

program
  .name('npm run faults --')
  .description('Breaks the service under load, and checks that no order is lost or doubled.')
  .addArgument(new Argument('[scenarios...]', 'all by default').choices(Object.keys(SCENARIOS)))
  .option('--short', 'one round of each fault, and fewer orders')
  .option('--seed <text>', 'decides the orders and when faults strike', String(randomInt(1e6)))
  .option('--release', 'break the released commit instead, to compare')
  .parse();
const { short, seed, release } = program.opts();
const command = release ? releasedCommand() : COMMAND;
const { rounds, ordersBetween } = short
  ? { rounds: 1, ordersBetween: 100 }
  : { rounds: 5, ordersBetween: 500 };

async function exercise(name, rig) {
  const scenario = SCENARIOS[name];
  await rig.start(scenario);
  for (let round = 0; round < (scenario.rounds ?? rounds); round++) {
    await rig.load.acceptsMore(ordersBetween + draw(ordersBetween, seed, name, round));
    await scenario.strike(rig, round);
  }
  await rig.load.acceptsMore(ordersBetween);
  await rig.load.finish();
  const breaches = await findBreaches(rig, scenario);
  if (breaches.length === 0) await scenario.verify?.(rig);
  return breaches;
}

function summarise({ purchases, longestWaitMs }) {
  const counts = {};
  for (const status of purchases.flatMap(({ tries }) => tries)) {
    counts[status] = (counts[status] ?? 0) + 1;
  }
  return [
    ...Object.entries(counts).map(([status, count]) => `${count} × ${status}`),
    `${purchases.filter(({ answer }) => answer?.isReplay).length} replayed`,
    `longest wait ${(longestWaitMs / 1000).toFixed(1)} s`,
  ].join(', ');
}

// Exiting, unlike dying of the signal, takes the servers along.
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1));

console.log(`Seed ${seed}`);
const names = program.args.length > 0 ? program.args : Object.keys(SCENARIOS);
let failed = 0;
for (const name of names) {
  const rig = new Rig(command, createFolder(), seed);
  const breaches = await exercise(name, rig).catch((error) => [error.message]);
  await rig.stop();

  const hasFailed = breaches.length > 0;
  console.log(
    `${hasFailed ? 'FAIL' : 'ok  '} ${name.padEnd(24)} ${rig.load ? summarise(rig.load) : ''}`,
  );
  if (hasFailed) {
    failed++;
    for (const line of [...breaches, `logs: ${rig.folder}`]) console.log(`       ${line}`);
  } else {
    rmSync(rig.folder, { recursive: true, force: true, maxRetries: 10 });
  }
}
console.log(`${names.length - failed} passed, ${failed} failed`);
process.exit(failed > 0 ? 1 : 0);
