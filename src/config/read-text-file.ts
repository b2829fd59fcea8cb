import { readFileSync } from 'node:fs';
import { decodeText } from '../files/decode-text.js';
import { StartupError } from './startup-error.js';

/** Reads a file of settings however an editor saved it. `label` names it in an error. */
export function readTextFile(path: string, label: string): string {
  try {
    return decodeText(readFileSync(path), { legacyFallback: true });
  } catch (error) {
    throw new StartupError(`${label} cannot be read: ${(error as Error).message}`);
  }
}
