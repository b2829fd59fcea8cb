import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { PolicyVersion } from '../api/types';
import { Badge } from '../ui/badge';
import { countOf } from '../ui/format';
import { useTabState } from '../ui/hooks';
import { Failure, Notice } from '../ui/notice';
import { Card, PageHead } from '../ui/page';
import { BacktestCard } from './backtest-card';
import { Difference } from './difference';
import { MarkList } from './mark-list';
import { PolicyEditor } from './policy-editor';
import { toYaml } from './policy-yaml';
import { ProposalCard } from './proposal-card';
import { PublishDialog } from './publish-dialog';
import { useCheck } from './use-check';
import { VersionsCard } from './versions-card';

interface Draft {
  text: string;
  /** The version that was live when the draft was begun. */
  base: number;
}

export function PolicyWorkshop({ live }: { live: PolicyVersion }): VNode {
  const [draft, setDraft] = useTabState<Draft>('policy');
  const [news, setNews] = useState<string>();
  const [isPublishing, setIsPublishing] = useState(false);
  const liveText = toYaml(live.policy);
  const text = draft?.text ?? liveText;
  const { policy, faults, warnings, isCurrent, error, retry } = useCheck(text);
  const marks = useMemo(() => [...faults, ...warnings], [faults, warnings]);
  const isFromFile = live.source === 'file';
  const isReady = isCurrent && !!policy && toYaml(policy) !== liveText;

  function edit(edited: string): void {
    setDraft(edited === liveText ? null : { text: edited, base: draft?.base ?? live.version });
    setNews(undefined);
  }
  function goBack({ version, policy }: PolicyVersion): void {
    setDraft({ text: toYaml(policy), base: live.version });
    setNews(`Version ${version} is now the draft. Publish it to go back.`);
    scrollTo(0, 0);
  }
  function finish(version: number): void {
    setDraft(null);
    setNews(`Published as version ${version}.`);
    scrollTo(0, 0);
  }

  const state = (
    <span role="status">
      {faults.length > 0 && <Badge tone="bad">{countOf(faults.length, 'fault')}</Badge>}
      {warnings.length > 0 && <Badge tone="held">{countOf(warnings.length, 'warning')}</Badge>}
      {draft && policy && warnings.length === 0 && <Badge tone="good">No faults</Badge>}
    </span>
  );
  return (
    <>
      <div class="workshop-head">
        <PageHead
          title="Policy"
          about={`Version ${live.version} is live. Edit it, test it on past orders, then publish.`}
        >
          <button disabled={!draft} onClick={() => edit(liveText)}>
            Discard the draft
          </button>
          {isFromFile ? (
            <button class="primary" disabled={!isReady} onClick={() => download(text)}>
              Download the draft
            </button>
          ) : (
            <button class="primary" disabled={!isReady} onClick={() => setIsPublishing(true)}>
              Publish
            </button>
          )}
        </PageHead>
      </div>
      {isFromFile && (
        <Notice tone="info">
          POLICY_FILE is set, so that file is the only source. Edit and backtest a draft here, then
          put it in the file and restart the service.
        </Notice>
      )}
      {news && <Notice tone="good">{news}</Notice>}
      {draft && draft.base !== live.version && (
        <Notice tone="held">
          {live.author} published version {live.version} after this draft was begun. Publishing the
          draft may undo that.
        </Notice>
      )}
      <Failure error={error} retry={retry} />
      <div class="columns">
        <PolicyEditor
          title={draft ? 'Draft' : `Version ${live.version}`}
          state={state}
          text={text}
          marks={marks}
          onChange={edit}
        />
        <div class="stack">
          {marks.length > 0 && (
            <Card title={faults.length > 0 ? 'Faults' : 'Warnings'}>
              <MarkList of={marks} withPlaces />
            </Card>
          )}
          <Card title="Difference from the live version">
            {faults.length > 0 ? (
              <p class="muted">Mend the faults to see it.</p>
            ) : (
              <Difference from={live.policy} to={policy ?? live.policy} />
            )}
          </Card>
          <BacktestCard policy={policy} isCurrent={isCurrent} />
          <ProposalCard draft={draft?.text} onProposed={edit} />
          <VersionsCard live={live.version} verb="Go back to" onOpen={goBack} />
        </div>
      </div>
      {isPublishing && policy && (
        <PublishDialog
          live={live}
          policy={policy}
          warnings={warnings}
          onPublished={finish}
          onClose={() => setIsPublishing(false)}
        />
      )}
    </>
  );
}

function download(text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/yaml' }));
  Object.assign(document.createElement('a'), { href, download: 'policy.yaml' }).click();
  URL.revokeObjectURL(href);
}
