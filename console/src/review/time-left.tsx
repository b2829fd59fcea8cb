import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { formatDuration, formatMoment, HOUR, MINUTE } from '../ui/format';

const URGENT_MS = 6 * HOUR;

export function TimeLeft({ until }: { until: string }): VNode {
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), MINUTE);
    return () => clearInterval(timer);
  }, []);
  const left = Date.parse(until) - now;
  return (
    <span
      class={left < URGENT_MS ? 'time-left urgent' : 'time-left'}
      title={`Rejected on ${formatMoment(until)} unless it is decided`}
    >
      {left > 0 ? `${formatDuration(left)} left` : 'Time is up'}
    </span>
  );
}
