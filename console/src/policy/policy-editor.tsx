import type { VNode } from 'preact';
import { Segments } from '../ui/form';
import { useTabState } from '../ui/hooks';
import { Loaded } from '../ui/loaded';
import { Card } from '../ui/page';
import { useModule } from '../ui/use-module';
import type { Editable } from './editable';
import { PolicyForm } from './form/policy-form';

const MODES = { form: 'Form', yaml: 'YAML' };

/** One text, edited as a form or as YAML. */
export function PolicyEditor(props: Editable & { title: string; state?: VNode }): VNode {
  const { title, state, ...editable } = props;
  const [mode, setMode] = useTabState<keyof typeof MODES>('policy-mode');
  const actions = (
    <>
      {state}
      <Segments label="Show as" options={MODES} value={mode ?? 'form'} onChange={setMode} />
    </>
  );
  return (
    <Card title={title} actions={actions}>
      {mode === 'yaml' ? <PolicyYaml {...editable} /> : <PolicyForm {...editable} />}
    </Card>
  );
}

function PolicyYaml(props: Editable): VNode {
  const editor = useModule('editor', () => import('../editor/code-editor'));
  return (
    <Loaded from={editor}>
      {({ CodeEditor }) => <CodeEditor label="The policy as YAML" {...props} />}
    </Loaded>
  );
}
