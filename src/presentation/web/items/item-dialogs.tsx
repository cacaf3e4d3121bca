import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { refresh } from '../api/changes.js';
import { request } from '../api/request.js';
import { useDestinationAt } from '../destinations/targets.js';
import { type KnownDestination, useStore } from '../session/account.js';
import { approvalFor, type Role } from '../session/roles.js';
import { Confirm } from '../ui/dialog.js';
import { announce } from '../ui/toast.js';
import { OpenedDialog } from './opened-dialog.js';
import { DeleteItem, type Item, UseUpItem } from './operations.js';

interface Props {
  item: Item;
  onClose: () => void;
}

const DIALOGS = { open: OpenedDialog, useUp: UseUpDialog, delete: DeleteDialog };

export type ItemAction = keyof typeof DIALOGS;

export function ItemDialog({ action, ...props }: Props & { action: ItemAction }): VNode {
  const Asked = DIALOGS[action];

  // It says what will happen, and no event tells of a destination that was changed elsewhere.
  useEffect(refresh, []);
  return <Asked {...props} />;
}

function UseUpDialog({ item, onClose }: Props): VNode {
  const destination = useDestinationAt(item.orderUrl);
  const { role } = useStore();

  return (
    <Confirm
      title="Is it used up?"
      verb="It is used up"
      kind="primary"
      onConfirm={() => request(UseUpItem, { id: item.id })}
      onClose={onClose}
    >
      <strong>{item.name}</strong> leaves the store, and {prospectOf(item, destination, role)}.
    </Confirm>
  );
}

function prospectOf(
  { order }: Item,
  destination: KnownDestination | undefined,
  role: Role,
): string {
  if (order !== null || destination?.kind === 'NONE') return 'no new order is made';
  if (destination?.needsApproval) return `its order waits for ${approvalFor(role)}`;
  return destination?.kind === 'LIST' ? 'goes on your list' : 'is ordered now';
}

function DeleteDialog({ item, onClose }: Props): VNode {
  const { id, name, order } = item;
  const isSent = order !== null && order.attemptCount > 0;

  const remove = async (): Promise<void> => {
    await request(DeleteItem, { id });
    announce(`${name} was deleted.`, 'trash');
  };

  return (
    <Confirm title="Delete this item?" verb="Delete" onConfirm={remove} onClose={onClose}>
      <strong>{name}</strong> leaves the store
      {isSent ? '. The order that was made for it stays as it is.' : ', and will not be ordered.'}
    </Confirm>
  );
}
