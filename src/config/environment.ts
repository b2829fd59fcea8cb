import { existsSync } from 'node:fs';
import { parseEnv } from 'node:util';
import { readTextFile } from './read-text-file.js';
import type { SettingValues } from './settings.js';

/** The environment over the working folder's `.env` file. */
export function readEnvironment(): SettingValues {
  const text = existsSync('.env') ? readTextFile('.env', '.env') : '';
  // Node's parser is left only the plain cases: Unix line ends, and no blank or indented lines.
  const lines = text.split(/[\r\n]+/).map((line) => line.trim());
  return { ...parseEnv(lines.filter(Boolean).join('\n')), ...process.env };
}
