import { parse } from 'yaml';
import { readTextFile } from '../config/read-text-file.js';
import { StartupError } from '../config/startup-error.js';
import { UnreadableInput } from '../domain/fault.js';
import type { Policy } from '../domain/policy.js';
import { InvalidPolicy, type PolicyReader } from './policy-reader.js';

/** Reads YAML, of which JSON is a part. */
export function parsePolicyText(text: string): unknown {
  try {
    // YAML takes a lone carriage return for a line's end, and the library does not.
    return parse(text.replace(/\r(?!\n)/g, '\n'), { logLevel: 'error', merge: true });
  } catch (error) {
    const [cause] = (error as Error).message.split(/:?\n/, 1);
    throw new UnreadableInput([
      { pointer: '#', detail: `This is not valid YAML or JSON: ${cause}.` },
    ]);
  }
}

/** `label` names the setting or flag that gave the path. An empty file is the default policy. */
export function readPolicyFile(path: string, label: string, reader: PolicyReader): Policy {
  try {
    return reader.read(parsePolicyText(readTextFile(path, label)) ?? {});
  } catch (error) {
    if (!(error instanceof InvalidPolicy || error instanceof UnreadableInput)) throw error;
    const faults = error.faults.map(({ pointer, detail }) => `${pointer}: ${detail}`);
    throw new StartupError(`${label} ${path}: ${faults.join(' ')}`);
  }
}
