// Runs the shell blocks of some pages on a new service, and holds their output to the "# →" lines.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startService } from '../bench/support/service.js';

const PAGES = ['README.md', 'docs/checkout.md', 'docs/platforms.md'];

const folder = mkdtempSync(join(tmpdir(), 'ordergate-docs-'));
const settings = { DATA_DIR: folder, SAMPLE_DATA: 'true', WOOCOMMERCE_WEBHOOK_SECRET: 'try' };
const service = await startService(settings);
try {
  for (const page of PAGES) {
    const text = readFileSync(new URL(`../${page}`, import.meta.url), 'utf8');
    const script = [...text.matchAll(/^```sh\n(.*?)^```/gms)]
      .map(([, block]) => block)
      .filter((block) => !/^npm /m.test(block))
      .join('')
      .replaceAll('localhost:3000', new URL(service.url).host);
    const expected = [...script.matchAll(/^# → (.*)$/gm)].map(([, line]) => line);
    assert.ok(expected.length > 0, `${page} shows no output`);
    const shell = spawn('bash', ['-c', script], { stdio: ['ignore', 'pipe', 2], timeout: 120_000 });
    assert.deepEqual((await shell.stdout.toArray()).join('').trimEnd().split('\n'), expected);
    console.log(`${page} runs as printed.`);
  }
} finally {
  await service.stop();
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
