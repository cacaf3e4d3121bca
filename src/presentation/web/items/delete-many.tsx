import type { VNode } from 'preact';
import { request } from '../api/request.js';
import { counted, formatNumber } from '../text/words.js';
import { Confirm } from '../ui/dialog.js';
import { announce } from '../ui/toast.js';
import { inBatches } from './many-items.js';
import { DeleteItems, type Item } from './operations.js';

const NAMED_AT_MOST = 3;

interface DeleteManyProps {
  items: Item[];
  onDone: () => void;
  onClose: () => void;
}

export function DeleteManyDialog({ items, onDone, onClose }: DeleteManyProps): VNode {
  const howMany = counted(items.length, 'item');
  const names = items.slice(0, NAMED_AT_MOST).map(({ name }) => name);
  const unnamed = items.length - names.length;
  const hasSent = items.some(({ order }) => order !== null && order.attemptCount > 0);

  const remove = async (): Promise<void> => {
    const replies = await inBatches(items, (ids) => request(DeleteItems, { ids }));
    const deleted = replies.flatMap(({ deleteItems }) => deleteItems.ids);

    announce(`Deleted ${counted(deleted.length, 'item')}.`, 'trash');
    onDone();
  };

  return (
    <Confirm
      title={`Delete ${howMany}?`}
      verb={`Delete ${howMany}`}
      onConfirm={remove}
      onClose={onClose}
    >
      <strong>{names.join('; ')}</strong>
      {unnamed > 0 && ` and ${formatNumber(unnamed)} more`} will leave the store, and will not be
      ordered. {hasSent && 'Orders that were sent already stay as they are. '}
      This cannot be undone.
    </Confirm>
  );
}
