import type { VNode } from 'preact';
import { Loaded } from '../ui/loaded';
import { Card } from '../ui/page';
import { useModule } from '../ui/use-module';
import type { Remark } from './trial';

interface Props {
  text: string;
  remarks: Remark[];
  onChange: (text: string) => void;
}

export function OrderJson({ text, remarks, onChange }: Props): VNode {
  const editor = useModule('editor', () => import('../editor/code-editor'));
  return (
    <Card title="The body of POST /orders/validate">
      <Loaded from={editor}>
        {({ CodeEditor }) => (
          <CodeEditor label="The order as JSON" text={text} marks={remarks} onChange={onChange} />
        )}
      </Loaded>
    </Card>
  );
}
