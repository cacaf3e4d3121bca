import type { VNode } from 'preact';
import { formatNumber } from '../text/words.js';

interface ItemNameProps {
  name: string;
  quantity: number;
  unit: string | null;
}

export function ItemName({ name, quantity, unit }: ItemNameProps): VNode {
  return (
    <p class="name">
      <bdi>{name}</bdi>
      {(quantity > 1 || unit !== null) && (
        <span class="quantity">
          {' '}
          ×{formatNumber(quantity)}
          {unit !== null && <bdi> {unit}</bdi>}
        </span>
      )}
    </p>
  );
}
