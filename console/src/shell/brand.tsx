import type { VNode } from 'preact';
import { SERVICE } from '../api/client';

export function Brand(): VNode {
  return (
    <span class="brand">
      <img src={`${SERVICE}/console/logo.svg`} alt="" width="26" height="26" />
      Ordergate
    </span>
  );
}
