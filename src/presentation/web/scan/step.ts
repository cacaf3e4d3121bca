import type { ItemDraft } from '../items/item-draft.js';
import type { OldPack } from './old-packs.js';
import type { AwaitedOrder } from './operations.js';
import type { Pack } from './read-pack.js';

/** An item that is ready, and waits for a tap. With an `original`, it corrects a stored one. */
export interface Offer {
  kind: 'offer';
  pack: Pack;
  draft: ItemDraft;
  /** It may be a pack that has been stored already. */
  isRepeat?: boolean;
  /** The answer to its last Add was lost, and the draft has that request's key. */
  isRetry?: boolean;
  /** The pack's first barcode has received an order. */
  wasReceived?: boolean;
}

/** An item in the item form. */
export interface Editing {
  kind: 'editing';
  pack: Pack;
  draft: ItemDraft;
}

/** An awaited order that the scan alone did not receive. */
export interface Receipt {
  kind: 'receipt';
  pack: Pack;
  order: AwaitedOrder;
  oldPacks: OldPack[];
  isRepeat?: boolean;
  /** Why it was tried in vain. */
  problem?: string;
}

export interface Done {
  kind: 'done';
  pack: Pack;
  name: string;
  outcome: 'added' | 'received' | 'corrected' | 'expired' | 'savedBefore';
  /** The item that it has become, where the page knows it. */
  itemId?: string;
  /** Its last good day, where the page knows it. */
  day?: string;
}

/** How far the pack that was scanned last has come. */
export type Step = Offer | Editing | Receipt | Done;

export function nameOf(step: Step): string {
  if (step.kind === 'done') return step.name;
  return step.kind === 'receipt' ? step.order.item.name : step.draft.texts.name;
}
