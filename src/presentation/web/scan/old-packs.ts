import { request } from '../api/request.js';
import { lastDayOf } from '../time/days.js';
import type { Expiring } from '../time/format.js';
import { type Barcode, SoonestItems } from './operations.js';

/** An item that an awaited order replaces. Its barcode is that of the goods to come. */
export interface OldPack extends Expiring {
  lot: string | null;
  isInStore: boolean;
}

export async function oldPacksOf({ sku, awaitedOrder }: Barcode): Promise<OldPack[]> {
  if (sku === null || awaitedOrder === null) return [];

  // An item may have the number in one of its shorter spellings.
  const { items } = await request(SoonestItems, { words: sku.replace(/^0+/, '') });
  const orderedAhead = items.nodes.filter(({ order }) => order?.isAwaited);

  return [
    { ...awaitedOrder.item, isInStore: false },
    ...orderedAhead.map((item) => ({ ...item, isInStore: true })),
  ];
}

/** The lot tells packs apart, or else the date. With neither, it may be any on the shelf. */
export function mayBeOld({ lot, expiresOn }: Barcode, oldPacks: OldPack[], zone: string): boolean {
  return oldPacks.some((old) => {
    if (lot !== null && old.lot !== null) return lot.toUpperCase() === old.lot.toUpperCase();
    return expiresOn === null ? old.isInStore : expiresOn === lastDayOf(old, zone);
  });
}
