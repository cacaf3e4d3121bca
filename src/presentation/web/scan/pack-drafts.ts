import { invalidField } from '../api/api-error.js';
import { request } from '../api/request.js';
import { draftOfItem, draftOfNewItem, type ItemDraft, textsOf } from '../items/item-draft.js';
import { ItemById } from '../items/operations.js';
import type { Pack } from './read-pack.js';

/** @param usualTarget Where the order goes if the store has never had this article. */
export function draftOfPack(pack: Pack, usualTarget: string): ItemDraft {
  const { known, sku } = pack;
  const blank = draftOfNewItem(usualTarget);
  const remembered = known && { ...textsOf(known), day: known.expiresOn ?? '' };

  return withDateAndLot({ ...blank, texts: { ...blank.texts, sku, ...remembered } }, pack);
}

/** A change to the item that this pack has just become. */
export async function draftOfStoredPack(pack: Pack, id: string, zone: string): Promise<ItemDraft> {
  const { item } = await request(ItemById, { id });
  if (!item) throw invalidField('code', 'The pack with this date is no longer in the store.');

  return withDateAndLot(draftOfItem(item, zone), pack);
}

export function withDateAndLot(draft: ItemDraft, { expiresOn, lot }: Pack): ItemDraft {
  const printed = { ...(expiresOn && { day: expiresOn, time: '' }), ...(lot && { lot }) };
  return { ...draft, texts: { ...draft.texts, ...printed } };
}
