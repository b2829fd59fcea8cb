import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { clientOf, eventually, tempFolder } from './app.js';

const COMMAND = join(__dirname, '../../dist/src/main.js');
const children = [];

afterEach(() => {
  for (const child of children.splice(0)) child.kill('SIGKILL');
});

/** Runs the built `ordergate` with these settings and no others. It ends with the test. */
export function runCommand(args, settings = {}, cwd = tempFolder()) {
  const env = { PATH: process.env.PATH, ...settings };
  const child = spawn(process.execPath, [COMMAND, ...args], { cwd, env });
  children.push(child);
  const output = { stdout: '', stderr: '' };
  for (const name of Object.keys(output)) child[name].on('data', (text) => (output[name] += text));
  const ended = once(child, 'close').then(([code]) => ({ code, ...output }));
  return { child, output, ended };
}

/** Runs `ordergate serve` on a free port, and waits until it listens. */
export async function serveCommand(settings, cwd?) {
  const command = runCommand([], { PORT: '0', ...settings }, cwd);
  const { child, output } = command;
  const listening = () => /listening on (\S+)/.exec(output.stdout)?.[1];
  await eventually(() => expect(listening() ?? child.exitCode).not.toBeNull(), 50_000);
  if (!listening()) throw new Error(`The command ended: ${(await command.ended).stderr}`);
  return { ...clientOf(listening()), ...command };
}
