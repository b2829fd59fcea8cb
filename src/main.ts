#!/usr/bin/env node
import { Command } from 'commander';
import { describeCheck } from './cli/check-usage.js';
import type { CheckFlags } from './cli/check.command.js';
import { StartupError } from './config/startup-error.js';
import { VERSION } from './config/version.js';

const SETTINGS_HELP = `
Settings come from the environment or a .env file:
  HOST, PORT      where to listen (127.0.0.1, 3000)
  DATABASE_URL    a PostgreSQL server, 15 or later; unset: an embedded one in DATA_DIR
  API_KEYS        name:role:secret,...; unset: loopback only, and everyone is admin
  POLICY_FILE     a YAML or JSON policy; unset: the one published with PUT /policy
docs/operations.md has them all.`;

// Each command is loaded only when it runs, so that none pays for another's imports.
const program = new Command('ordergate')
  .description('Validates orders through a chain of handlers, and stores the good ones.')
  .version(VERSION)
  .showHelpAfterError('Add --help to see the usage.')
  .exitOverride(({ exitCode }) => process.exit(exitCode && 2));

program
  .command('serve', { isDefault: true })
  .description('run the service (the default)')
  .addHelpText('after', SETTINGS_HELP)
  .action(async () => (await import('./cli/serve.command.js').catch(explainMixedNest)).serve());

program
  .command('migrate')
  .description("bring the database's tables up to date, and exit")
  .addHelpText('after', SETTINGS_HELP)
  .action(async () => (await import('./cli/migrate.command.js')).migrate());

describeCheck(program.command('check')).action(async (files: string[], flags: CheckFlags) => {
  process.exitCode = await (await import('./cli/check.command.js')).check(files, flags);
});

try {
  await program.parseAsync();
} catch (error) {
  console.error(error instanceof StartupError ? `ordergate: ${error.message}` : error);
  process.exit(1);
}

/** In a Nest 11 project, npm gives us the Fastify adapter of Nest 12 unless it is told otherwise. */
function explainMixedNest(error: Error): never {
  if (!/@nestjs\/(common|core)\/internal/.test(error.message)) throw error;
  throw new StartupError(
    'This project has Nest 11. Run: npm install @nestjs/swagger@11 @nestjs/platform-fastify@11',
  );
}
