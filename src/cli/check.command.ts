import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { WriteStream } from 'node:tty';
import { setFlagsFromString } from 'node:v8';
import { ChainModule } from '../chain/chain.module.js';
import { CannotCheck } from '../check/cannot-check.js';
import type { CheckReport } from '../check/check-report.js';
import { formatProposal } from '../check/format-proposal.js';
import { formatReport, printable } from '../check/format-report.js';
import { type CheckOptions, OrderChecker } from '../check/order-checker.js';
import { ProgressBar } from '../check/progress-bar.js';
import { CoreModule } from '../config/core.module.js';
import { readEnvironment } from '../config/environment.js';
import type { SettingValues } from '../config/settings.js';
import { StartupError } from '../config/startup-error.js';
import { BUILT_IN_HANDLERS, HANDLER_PROVIDERS } from '../handlers/index.js';
import { PolicyReader } from '../policy/policy-reader.js';
import { Proposer } from '../proposals/proposer.js';

export type CheckFlags = CheckOptions & { json?: boolean };
type Terminal = Record<'stdout' | 'stderr', Pick<WriteStream, 'isTTY' | 'write'>>;

const EXIT = { allAccepted: 0, proposed: 0, someNot: 1, couldNotRun: 2 };

/** Only what a policy may refer to, so that the service's own policy reads. Nothing is called. */
function settings(): SettingValues {
  const { POSTCODE_FILES, REMOTE_CHECKS, REMOTE_CHECK_SECRET, WEBHOOK_SECRET, STRIPE_SECRET_KEY } =
    readEnvironment();
  return {
    POSTCODE_FILES,
    REMOTE_CHECKS,
    REMOTE_CHECK_SECRET,
    WEBHOOK_SECRET,
    STRIPE_SECRET_KEY,
    LOG_LEVEL: 'silent',
  };
}

@Module({
  imports: [
    CoreModule.register({ useFactory: settings }),
    ChainModule.register({ handlers: BUILT_IN_HANDLERS, providers: HANDLER_PROVIDERS }),
  ],
  providers: [PolicyReader, Proposer, OrderChecker],
})
class CheckModule {}

/** Gives the exit code. */
export async function check(
  paths: string[],
  options: CheckFlags,
  { stdout, stderr }: Terminal = process,
): Promise<number> {
  try {
    const report = await run(paths, options, new ProgressBar(stderr));
    stdout.write(options.json ? `${JSON.stringify(report)}\n` : formatReport(report));
    if (!report.proposal) return report.isAllAccepted() ? EXIT.allAccepted : EXIT.someNot;
    const start = options.policy || options.skip ? 'given' : 'default';
    if (!options.json)
      stdout.write(`\n${formatProposal(report.proposal, options.propose!, start)}`);
    return EXIT.proposed;
  } catch (error) {
    const isExpected = error instanceof CannotCheck || error instanceof StartupError;
    const message = isExpected ? error.message : String((error as Error).stack);
    for (const line of message.split('\n')) stderr.write(`ordergate: ${printable(line)}\n`);
    return EXIT.couldNotRun;
  }
}

async function run(
  paths: string[],
  options: CheckOptions,
  progress: ProgressBar,
): Promise<CheckReport> {
  // V8 would otherwise let garbage grow to several times the size of the file that is held.
  setFlagsFromString(`--heap-growing-percent=${options.propose ? 40 : 100}`);
  const app = await NestFactory.createApplicationContext(CheckModule, {
    logger: false,
    abortOnError: false,
  });
  try {
    return await app.get(OrderChecker).check(paths, options, progress);
  } finally {
    progress.clear();
    await app.close();
  }
}
