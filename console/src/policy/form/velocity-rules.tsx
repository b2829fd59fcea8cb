import type { VNode } from 'preact';
import { textOf, type Path } from '../../api/pointer';
import { Select } from '../../ui/form';
import { Rows } from '../../ui/rows';
import { ChoiceSetting, DurationSetting, Marks, NumberSetting, SEVERITIES } from './controls';
import { useDraft } from './draft';

const KEYS = {
  ip: 'IP',
  email: 'e-mail',
  card: 'card',
  device: 'device',
  customer: 'account',
  address: 'address',
  reference: 'reference',
};

/** By a rule's `of` and `distinct`. */
const COUNTED: Record<string, string> = {
  ':': 'attempts',
  'declines:': 'declines',
  ':card': 'cards',
  ':email': 'e-mails',
  ':ip': 'IPs',
  ':device': 'devices',
  ':customer': 'accounts',
  ':address': 'addresses',
};

export function VelocityRules({ path }: { path: Path }): VNode {
  const draft = useDraft();
  const { length } = draft.list(path);
  return (
    <fieldset>
      <legend>Velocity rules</legend>
      <Rows
        noun="velocity rule"
        count={length}
        isFramed
        onAdd={() => draft.change([[...path, length], { by: 'email', window: '1h', max: 5 }])}
        onRemove={(index) => draft.change([[...path, index], undefined])}
      >
        {(index) => <VelocityRule path={[...path, index]} />}
      </Rows>
    </fieldset>
  );
}

function VelocityRule({ path }: { path: Path }): VNode {
  const draft = useDraft();
  const at = (member: string): Path => [...path, member];
  const of = textOf(draft.get(at('of'))).replace('attempts', '');
  const counted = `${of}:${textOf(draft.get(at('distinct')))}`;
  function count(chosen: string): void {
    const [of, distinct] = chosen.split(':');
    draft.change([at('of'), of || undefined], [at('distinct'), distinct || undefined]);
  }
  return (
    <>
      <div class="fields velocity">
        <NumberSetting label="Allow" path={at('max')} />
        <Select<string>
          label="Counting"
          options={{ ...COUNTED, [counted]: COUNTED[counted] ?? counted }}
          value={counted}
          onChange={count}
        />
        <ChoiceSetting label="For one" path={at('by')} options={KEYS} />
        <DurationSetting label="Within" path={at('window')} />
        <ChoiceSetting label="Then" path={at('severity')} options={SEVERITIES} usual="review" />
      </div>
      <Marks at={[path]} />
    </>
  );
}
