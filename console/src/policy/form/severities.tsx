import type { VNode } from 'preact';
import { hasMembers, valueAt } from '../../api/pointer';
import { useResource } from '../../api/queries';
import { Select } from '../../ui/form';
import { Rows } from '../../ui/rows';
import { ChoiceSetting, Marks, Section, SEVERITIES } from './controls';
import { useDraft } from './draft';

const keysOf = (value: unknown): string[] => (hasMembers(value) ? Object.keys(value) : []);

export function Severities(): VNode {
  const draft = useDraft();
  const schema = useResource<object>('/policy/schema');
  const declared = valueAt(schema.data, ['properties', 'severities', 'properties']);
  const usualOf = (code: string): unknown => valueAt(declared, [code, 'default']) ?? 'review';
  const set = keysOf(draft.get(['severities']));
  const free = keysOf(declared).filter((code) => !set.includes(code));

  /** In its place, so that the row does not move. */
  function recode(old: string, code: string): void {
    const entries = set.map((each) =>
      each === old ? [code, usualOf(code)] : [each, draft.get(['severities', each])],
    );
    draft.change([['severities'], Object.fromEntries(entries)]);
  }

  return (
    <Section title="Severities">
      <p class="muted small">Give a finding another weight than its usual one.</p>
      <Rows
        noun="severity"
        count={set.length}
        onAdd={() => free[0] && draft.change([['severities', free[0]], usualOf(free[0])])}
        onRemove={(index) => draft.change([['severities', set[index]!], undefined])}
      >
        {(index) => {
          const code = set[index]!;
          return (
            <>
              <div class="fields">
                <Select<string>
                  label="Finding"
                  options={Object.fromEntries([code, ...free].sort().map((each) => [each, each]))}
                  value={code}
                  onChange={(chosen) => recode(code, chosen)}
                />
                <ChoiceSetting label="Severity" path={['severities', code]} options={SEVERITIES} />
              </div>
              <Marks at={[['severities', code]]} />
            </>
          );
        }}
      </Rows>
    </Section>
  );
}
