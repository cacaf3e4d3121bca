import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { useQuery } from '../api/use-query.js';
import { ItemForm } from '../items/item-form.js';
import { StoreOverview } from '../items/operations.js';
import { useStore } from '../session/account.js';
import type { Editing } from './step.js';
import { doneWith } from './store-pack.js';
import type { Scanning } from './use-scanning.js';

export function PackForm({ editing, scanning }: { editing: Editing; scanning: Scanning }): VNode {
  const { timeZone } = useStore();
  const overview = useQuery(StoreOverview, {}).data;
  const { pack, draft } = editing;
  const wasAdded = useRef(false);

  return (
    <ItemForm
      draft={draft}
      overview={overview}
      onChange={(changed) => scanning.show({ ...editing, draft: changed })}
      onAdded={() => (wasAdded.current = true)}
      onClose={() => scanning.show(wasAdded.current ? doneWith(pack, draft, timeZone) : null)}
    />
  );
}
