import type { VNode } from 'preact';
import { textOf, valueAt, type Path } from '../../api/pointer';
import { Select } from '../../ui/form';
import { Rows } from '../../ui/rows';
import { MarkList } from '../mark-list';
import {
  COMPARISONS,
  comparisonsFor,
  readCondition,
  valuesOf,
  writeCondition,
  type ComparisonName,
  type Test,
} from './condition';
import { ChoiceSetting, FlagSetting, Marks, SEVERITIES, TextSetting, TypedField } from './controls';
import { useDraft } from './draft';
import { NEW_RULE, NEW_TEST, READY_RULES, type ReadyRule } from './ready-rules';
import { FIELDS, type FieldName } from './rule-fields';

/** The rules of a `CustomRules` link. Without one, the first rule brings it. */
export function Rules({ options }: { options?: Path }): VNode {
  const draft = useDraft();
  const path = [...(options ?? []), 'rules'];
  const rules = options ? draft.list(path) : [];

  function add({ name, tests, severity, detail }: ReadyRule): void {
    const taken = rules.map((rule) => valueAt(rule, ['code']));
    let code = `custom.${name}`;
    for (let count = 2; taken.includes(code); count++) code = `custom.${name}_${count}`;
    const rule = { code, when: writeCondition(tests), severity, detail };
    const link = { handler: 'CustomRules', options: { rules: [rule] } };
    draft.change(
      options ? [[...path, rules.length], rule] : [['chain', draft.list(['chain']).length], link],
    );
  }

  const ready = (
    <>
      <span class="muted small">or start from</span>
      {Object.entries(READY_RULES).map(([caption, rule]) => (
        <button key={caption} type="button" class="slim" onClick={() => add(rule)}>
          {caption}
        </button>
      ))}
    </>
  );
  return (
    <Rows
      noun="rule"
      count={rules.length}
      isFramed
      extra={ready}
      onAdd={() => add(NEW_RULE)}
      onRemove={(index) => draft.change([[...path, index], undefined])}
    >
      {(index) => <Rule path={[...path, index]} />}
    </Rows>
  );
}

function Rule({ path }: { path: Path }): VNode {
  const at = (member: string): Path => [...path, member];
  return (
    <>
      <Condition path={at('when')} />
      <div class="fields">
        <ChoiceSetting label="Then" path={at('severity')} options={SEVERITIES} usual="reject" />
        <TextSetting label="Message" path={at('detail')} wide />
      </div>
      <div class="fields">
        <TextSetting label="Code" path={at('code')} />
        <FlagSetting label="The shopper may see the message" path={at('public')} />
      </div>
      <Marks at={['code', 'severity', 'detail', 'public', 'pointer'].map(at)} />
    </>
  );
}

const lacksValue = (test: Test): boolean =>
  COMPARISONS[test.comparison].takes !== 'none' && valuesOf(test).length === 0;

function Condition({ path }: { path: Path }): VNode {
  const draft = useDraft();
  const source = textOf(draft.get(path));
  const tests = readCondition(source);
  if (!tests) {
    return (
      <>
        <p class="muted small">When this holds, which is edited as YAML:</p>
        <code class="condition">{source}</code>
        <Marks at={[path]} />
      </>
    );
  }
  const write = (changed: Test[]): void => draft.change([path, writeCondition(changed)]);
  return (
    <>
      <Rows
        noun="condition"
        count={tests.length}
        least={1}
        onAdd={() => write([...tests, NEW_TEST])}
        onRemove={(index) => write(tests.toSpliced(index, 1))}
      >
        {(index) => (
          <TestFields
            label={index === 0 ? 'When' : 'And'}
            test={tests[index]!}
            onChange={(test) => write(tests.with(index, test))}
          />
        )}
      </Rows>
      {tests.some(lacksValue) ? (
        <MarkList of={[{ pointer: '', tone: 'info', detail: 'Give each condition its value.' }]} />
      ) : (
        <Marks at={[path]} />
      )}
    </>
  );
}

const FIELD_CAPTIONS = Object.fromEntries(
  Object.entries(FIELDS).map(([name, { caption }]) => [name, caption]),
);

function TestFields(props: { label: string; test: Test; onChange: (test: Test) => void }): VNode {
  const { label, test, onChange } = props;
  const { kind, example } = FIELDS[test.field];
  const { takes } = COMPARISONS[test.comparison];
  const comparisons = comparisonsFor(test.field).map(
    (name) => [name, COMPARISONS[name].caption] as const,
  );
  return (
    <div class="fields">
      <Select<FieldName>
        label={label}
        options={FIELD_CAPTIONS}
        value={test.field}
        onChange={(field) => onChange({ field, comparison: comparisonsFor(field)[0]!, value: '' })}
      />
      <Select<ComparisonName>
        label="Comparison"
        options={Object.fromEntries(comparisons)}
        value={test.comparison}
        onChange={(comparison) => onChange({ ...test, comparison })}
      />
      {takes !== 'none' && (
        <TypedField
          label={takes === 'several' ? 'Values, with commas' : 'Value'}
          type={kind === 'number' ? 'number' : undefined}
          placeholder={example}
          value={test.value}
          settle={(value) => valuesOf({ ...test, value }).join(', ')}
          onInput={(value) => onChange({ ...test, value })}
        />
      )}
    </div>
  );
}
