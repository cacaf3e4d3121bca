import type { ComponentChildren, VNode } from 'preact';
import { useQuery } from '../api/use-query.js';
import { ItemForm } from '../items/item-form.js';
import { StoreOverview } from '../items/operations.js';
import { PendingOrderNotice } from './pack-notices.js';
import type { Editing } from './step.js';
import { savePack } from './store-pack.js';
import type { Scanning } from './use-scanning.js';

interface PackFormProps {
  editing: Editing;
  scanning: Scanning;
  children: ComponentChildren;
}

export function PackForm({ editing, scanning, children }: PackFormProps): VNode {
  const overview = useQuery(StoreOverview, {}).data;
  const { pack, draft } = editing;

  return (
    <ItemForm
      draft={draft}
      overview={overview}
      onChange={(changed) => scanning.show({ ...editing, draft: changed })}
      onSave={(dated) => scanning.finish((visit) => savePack(pack, dated, visit))}
      onClose={() => scanning.show(null)}
    >
      {children}
      <PendingOrderNotice pack={pack} />
    </ItemForm>
  );
}
