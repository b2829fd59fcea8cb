import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';

/** The value, once it has stopped changing. */
export function useSettled<Value>(value: Value, delayMs = 250): Value {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), delayMs);
    return () => clearTimeout(timer);
  }, [value, delayMs]);
  return settled;
}

export function useMedia(query: string): boolean {
  const [matches, setMatches] = useState(() => matchMedia(query).matches);
  useEffect(() => {
    const media = matchMedia(query);
    media.onchange = () => setMatches(media.matches);
    return () => (media.onchange = null);
  }, [query]);
  return matches;
}

/** For a listener that is added once, yet must see the current props. */
export function useLatest<Value>(value: Value): { readonly current: Value } {
  const latest = useRef(value);
  latest.current = value;
  return latest;
}

/** State that outlives its view and a reload, but not the tab. */
export function useTabState<Value>(name: string): [Value | null, (value: Value | null) => void] {
  const item = `ordergate.${name}`;
  const [value, setValue] = useState(
    () => JSON.parse(sessionStorage.getItem(item) ?? 'null') as Value | null,
  );
  useLayoutEffect(() => sessionStorage.setItem(item, JSON.stringify(value)), [item, value]);
  return [value, setValue];
}

/** Single keys, which rest while one types or a dialog is open. */
export function useShortcuts(actions: Record<string, () => void>): void {
  const latest = useLatest(actions);
  useLayoutEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const action = latest.current[event.key.toLowerCase()];
      const isTyping = (event.target as Element).matches('input, textarea, select');
      if (!action || isTyping || event.ctrlKey || event.metaKey || event.altKey) return;
      if (document.querySelector('dialog[open]')) return;
      event.preventDefault();
      action();
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, [latest]);
}
