import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Icon } from '../ui/icon';

export function DropZone({ onFile }: { onFile: (file: File) => void }): VNode {
  const [isOver, setIsOver] = useState(false);
  const take = (files: FileList | null | undefined): void => {
    if (files?.[0]) onFile(files[0]);
  };
  return (
    <label
      class={isOver ? 'drop-zone over' : 'drop-zone'}
      onDragOver={(event) => {
        event.preventDefault();
        setIsOver(true);
      }}
      onDragLeave={() => setIsOver(false)}
      onDrop={(event) => {
        event.preventDefault();
        setIsOver(false);
        take(event.dataTransfer?.files);
      }}
    >
      <Icon name="upload" />
      <strong>Drop a catalogue file here, or choose one</strong>
      <span class="muted">
        CSV, xlsx or JSON, also as your shop exports it. You see a dry run first.
      </span>
      <input type="file" class="unseen" onChange={(event) => take(event.currentTarget.files)} />
    </label>
  );
}
