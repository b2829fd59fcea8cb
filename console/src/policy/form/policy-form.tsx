import { useQuery } from '@tanstack/preact-query';
import type { VNode } from 'preact';
import { call } from '../../api/client';
import { hasMembers, textOf, valueAt, type Path } from '../../api/pointer';
import type { Policy } from '../../api/types';
import { useLatest } from '../../ui/hooks';
import { Loaded } from '../../ui/loaded';
import { Notice } from '../../ui/notice';
import type { Editable } from '../editable';
import { DurationSetting, Marks, Section } from './controls';
import { DraftContext, readDraft, useDraft, withChange, type Change, type Draft } from './draft';
import { LINK_FORMS, type LinkForm } from './link-forms';
import { ListSetting } from './list-setting';
import { Rules } from './rules';
import { Severities } from './severities';

export function PolicyForm(props: Editable): VNode {
  // The empty policy comes back with every default filled in.
  const defaults = useQuery({
    queryKey: ['defaults'],
    queryFn: () => call<{ policy: Policy }>('POST', '/policy/validate', { body: {} }),
    staleTime: Infinity,
  });
  return <Loaded from={defaults}>{({ policy }) => <Filled {...props} defaults={policy} />}</Loaded>;
}

function Filled({ text, marks, onChange, defaults }: Editable & { defaults: Policy }): VNode {
  // Leaving a field and pressing a button can both edit before the next render.
  const latest = useLatest({ text });
  const policy = readDraft(text, defaults);
  if (!policy) return <Notice tone="held">The form cannot read this text. Mend it as YAML.</Notice>;
  const draft: Draft = {
    get: (path) => valueAt(policy, path),
    list: (path) => [valueAt(policy, path)].filter(Array.isArray).flat() as unknown[],
    change(...changes) {
      for (const change of changes) {
        latest.current.text = withChange(latest.current.text, defaults, change);
      }
      onChange?.(latest.current.text);
    },
    marks,
  };
  return (
    <DraftContext.Provider value={draft}>
      <fieldset class="policy-form" disabled={!onChange} aria-label="The policy as a form">
        <Sections />
      </fieldset>
    </DraftContext.Provider>
  );
}

function Sections(): VNode {
  const draft = useDraft();
  const links = draft.list(['chain']).map((link, index) => ({
    handler: textOf(valueAt(link, ['handler'])),
    name: textOf(valueAt(link, ['name'])),
    when: textOf(valueAt(link, ['when'])),
    options: ['chain', index, 'options'] as Path,
  }));
  const linksOf = (wanted: string): typeof links =>
    links.filter(({ handler }) => handler === wanted);
  const others = links.filter(({ handler }) => handler !== 'CustomRules' && !LINK_FORMS[handler]);

  /** A limit by currency must name each of the shop's. */
  const withCurrencies = (currencies: string[]): Change[] => [
    [['currencies'], currencies],
    ...linksOf('FraudDetection').flatMap(({ options }): Change[] => {
      const limits = draft.get([...options, 'maxAmount']);
      if (!hasMembers(limits)) return [];
      const lacking = currencies.filter((code) => /^[A-Z]{3}$/.test(code) && !(code in limits));
      return lacking.map((code) => [[...options, 'maxAmount', code], null]);
    }),
  ];

  const sectionsOf = (handler: string, title: string, Form: LinkForm): VNode[] =>
    linksOf(handler).map(({ name, when, options }, index) => (
      <Section key={`${handler} ${index}`} title={name ? `${title}: ${name}` : title}>
        {when && (
          <p class="muted small">
            Only when <code>{when}</code>
          </p>
        )}
        <Form options={options} />
      </Section>
    ));
  const ruleSections = sectionsOf('CustomRules', 'Your rules', Rules);

  return (
    <>
      {ruleSections.length > 0
        ? ruleSections
        : [
            <Section key="CustomRules 0" title="Your rules">
              <Rules />
            </Section>,
          ]}
      <Section title="The shop">
        <ListSetting
          label="Currencies, the usual one first"
          path={['currencies']}
          blank="None"
          spell={(typed) => typed.toUpperCase()}
          changesOf={withCurrencies}
        />
        <div class="fields">
          <DurationSetting label="Reject an order not reviewed in" path={['reviewExpiry']} />
        </div>
        <Marks at={[['reviewExpiry']]} />
      </Section>
      {Object.entries(LINK_FORMS).map(([handler, { title, Form }]) =>
        linksOf(handler).length > 0 ? (
          sectionsOf(handler, title, Form)
        ) : (
          <Section key={handler} title={title}>
            <Notice tone="held">
              These checks are off: the chain lacks {handler}.
              <button
                class="slim"
                onClick={() => draft.change([['chain', links.length], { handler }])}
              >
                Add {handler}
              </button>
            </Notice>
          </Section>
        ),
      )}
      <Severities />
      {others.length > 0 && (
        <p class="muted small section">
          Kept as written, and edited as YAML:{' '}
          {others.map(({ name, handler }) => name || handler).join(', ')}.
        </p>
      )}
    </>
  );
}
