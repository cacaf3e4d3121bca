import { useState } from 'preact/hooks';
import { Stored } from '../api/storage.js';
import { useAccount, useStore } from './account.js';

/** The number goes up when a form gains a field, since a tab can outlive an upgrade. */
const stored = new Stored<Record<string, unknown>>('sessionStorage', 'drafts-2');

/**
 * What has been typed into a form and not saved; null if nothing has. It outlives the login, a
 * reload and a visit to the OpenID provider, in this tab and for this user and store. Not for passwords.
 */
export function useDraft<Draft>(form: string): [Draft | null, (draft: Draft | null) => void] {
  const key = `${useAccount().id}:${useStore().ownerId}:${form}`;
  const [draft, setDraft] = useState(() => (stored.read()?.[key] ?? null) as Draft | null);

  const keep = (next: Draft | null): void => {
    stored.write({ ...stored.read(), [key]: next ?? undefined });
    setDraft(next);
  };
  return [draft, keep];
}

export function forgetDrafts(): void {
  stored.write(null);
}
