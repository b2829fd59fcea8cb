import type { Finding, Issue } from '../domain/finding.js';
import type { Policy } from '../domain/policy.js';
import type { OrderValidator } from './order-validator.js';

/**
 * Gives each issue its severity, and drops the ignored. A fixed code keeps its own; otherwise the
 * policy's `severities` outrank a rule's own severity, which outranks the code's default.
 */
export function toFindings(
  issues: readonly Issue[],
  { codes }: OrderValidator,
  handlerName: string,
  { severities }: Policy,
): Finding[] {
  const findings: Finding[] = [];
  for (const { code, severity: own, pointer = '#', detail, suggestion } of issues) {
    const declared = codes[code];
    const chosen = Object.hasOwn(severities, code) ? severities[code] : own;
    const severity = (declared?.fixed ? undefined : chosen) ?? declared?.severity ?? 'reject';
    if (severity === 'ignore') continue;
    const finding: Finding = { code, severity, handlerName, pointer, detail };
    if (suggestion !== undefined) finding.suggestion = suggestion;
    findings.push(finding);
  }
  return findings;
}
