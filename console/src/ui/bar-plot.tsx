import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Bars } from './draw-bars';
import { useMedia } from './hooks';
import { Failure } from './notice';
import { useModule } from './use-module';

/** `description` stands in for the picture, for those who cannot see it. */
export function BarPlot({ description, ...bars }: Bars & { description: string }): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { data: library, error } = useModule('plots', () => import('./draw-bars'));
  const isDark = useMedia('(prefers-color-scheme: dark)');
  useEffect(
    () => library?.drawBars(canvas.current!, bars),
    [library, isDark, JSON.stringify(bars)],
  );
  return (
    <div class="plot">
      <Failure error={error} />
      <canvas ref={canvas} role="img" aria-label={description} />
    </div>
  );
}
