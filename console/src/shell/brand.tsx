import type { VNode } from 'preact';

export function Brand(): VNode {
  return (
    <span class="brand">
      <img src={`${import.meta.env.BASE_URL}logo.svg`} alt="" width="26" height="26" />
      Ordergate
    </span>
  );
}
