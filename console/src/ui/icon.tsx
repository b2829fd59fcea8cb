import type { VNode } from 'preact';

const RING = 'M3 10a7 7 0 1 0 14 0a7 7 0 1 0-14 0';

const PATHS = {
  alert: 'M10 5v6M10 14.5v.5',
  back: 'M16 10H4M9 5l-5 5 5 5',
  ban: `${RING}M5 5l10 10`,
  bars: 'M4 16v-5M10 16V4M16 16V8',
  box: 'M10 3l6.5 3v8L10 17l-6.5-3V6zM3.5 6L10 9l6.5-3M10 9v8',
  check: 'M5 10.5l3.5 3.5L15 6.5',
  cross: 'M6 6l8 8M14 6l-8 8',
  dash: 'M6 10h8',
  inbox: 'M3 11l2-7h10l2 7v5H3zM3 11h4l1 2h4l1-2h4',
  pause: 'M7.5 6v8M12.5 6v8',
  play: 'M6 4l10 6-10 6z',
  plus: 'M10 5v10M5 10h10',
  receipt: 'M5 3h10v14l-2.5-1.5L10 17l-2.5-1.5L5 17zM8 7.5h4M8 11h4',
  sliders: 'M3 6h14M3 14h14M7 3.5v5M13 11.5v5',
  trash: 'M4 6h12M8 6V4h4v2M6 6l.7 10h6.6L14 6',
  upload: 'M10 13V4M6 8l4-4 4 4M4 14v2h12v-2',
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): VNode {
  return (
    <svg class="icon" viewBox="0 0 20 20" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
