import type { VNode } from 'preact';
import { formatNumber } from '../text/words.js';

export function ItemName({ name, quantity }: { name: string; quantity: number }): VNode {
  return (
    <p class="name">
      <bdi>{name}</bdi>
      {quantity > 1 && <span class="quantity"> ×{formatNumber(quantity)}</span>}
    </p>
  );
}
