import type { Mark } from '../editor/marks';

/** A policy's text, as the form and the YAML editor both take it. */
export interface Editable {
  text: string;
  marks: Mark[];
  /** Without it the policy is read-only. */
  onChange?: (text: string) => void;
}
