import { signal } from '@preact/signals';
import { Stored } from './storage.js';

const ofThisTab = new Stored<{ ownerId: string | null }>('sessionStorage', 'store');
const lastChosen = new Stored<string>('localStorage', 'store');

/** Notices link there, and a notice is always about one's own store. */
const NOTICE_LINK = '#/waiting';

/** Whose store the page works in. Null is the user's own. A new tab opens the last one. */
export const storeOwner = signal(firstOwner());

ofThisTab.write({ ownerId: storeOwner.peek() });

export function switchStore(ownerId: string | null): void {
  ofThisTab.write({ ownerId });
  lastChosen.write(ownerId);
  storeOwner.value = ownerId;
}

/** For a read that a write follows, which must not go to a store that was chosen meanwhile. */
export async function inSameStore<Data>(reading: Promise<Data>): Promise<Data> {
  const owner = storeOwner.peek();
  const data = await reading;

  if (storeOwner.peek() !== owner) throw new Error('Not saved, since you have left that store.');
  return data;
}

function firstOwner(): string | null {
  const kept = ofThisTab.read();

  if (kept) return kept.ownerId;
  return location.hash === NOTICE_LINK ? null : lastChosen.read();
}
