import { signal } from '@preact/signals';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { request } from '../api/request.js';
import { useAction } from '../api/use-action.js';
import { useIsAtLeast } from '../session/roles.js';
import { pause, SECOND } from '../time/clock.js';
import { Button } from '../ui/button.js';
import { Confirm } from '../ui/dialog.js';
import { Problem } from '../ui/notice.js';
import { DoubtButtons } from './doubt-buttons.js';
import { ApproveOrders, CancelOrder, FindItem, type Order } from './operations.js';
import { offerPutBack } from './put-back.js';
import { ReceiptButtons } from './receipt.js';
import { RetryButton } from './retry-button.js';

/** An approved row leaves, and a second tap would land on the one that takes its place. */
const areRowsMoving = signal(false);

/** What can be done with an order as it stands. */
export function OrderButtons({ order }: { order: Order }): VNode | null {
  const { status, hold, isAwaited, replacedByOrderId, replacementItemId } = order;
  const mayEdit = useIsAtLeast('EDITOR');
  const mayManage = useIsAtLeast('MANAGER');

  if (!mayEdit) return null;
  if (isAwaited) return <ReceiptButtons order={order} />;
  if (status === 'ACCEPTED' || (replacedByOrderId ?? replacementItemId) !== null) return null;
  if (!mayManage && status !== 'CANCELLED') return null;

  return (
    <div class="buttons order-buttons">
      {mayManage && hold === null && <RetryButton order={order} />}
      {hold === 'UNKNOWN_OUTCOME' && <DoubtButtons order={order} />}
      {hold !== null && hold !== 'UNKNOWN_OUTCOME' && <ApproveButton order={order} />}
      {status === 'CANCELLED' ? (
        <Button kind="quiet" onClick={() => offerPutBack(order)}>
          Put back
        </Button>
      ) : (
        <CancelButton order={order} />
      )}
    </div>
  );
}

function ApproveButton({ order: { id, item } }: { order: Order }): VNode {
  const approve = useAction(async () => {
    await request(ApproveOrders, { ids: [id] });

    areRowsMoving.value = true;
    void pause(SECOND).then(() => (areRowsMoving.value = false));
  });

  return (
    <>
      <Problem error={approve.error} />
      <Button
        icon="check"
        label={`Approve ${item.name}`}
        runs={approve}
        disabled={approve.isBusy || areRowsMoving.value}
      >
        Approve
      </Button>
    </>
  );
}

function CancelButton({ order }: { order: Order }): VNode {
  const { id, hold, item } = order;
  const [isAsking, setAsking] = useState(false);

  const cancel = async (): Promise<void> => {
    // One that was ordered ahead is still in the store.
    const isItemLost = hold === 'RESTORED' && !(await request(FindItem, { id: item.id })).item;

    await request(CancelOrder, { id });
    if (isItemLost) offerPutBack(order);
  };

  return (
    <>
      <Button kind="quiet" onClick={() => setAsking(true)}>
        Cancel
      </Button>
      {isAsking && (
        <Confirm
          title="Cancel this order?"
          verb="Cancel the order"
          onConfirm={cancel}
          onClose={() => setAsking(false)}
        >
          <strong>{item.name}</strong>{' '}
          {hold === 'UNKNOWN_OUTCOME'
            ? 'is not sent again. If the supplier has the order, cancel it there too.'
            : 'will not be ordered, unless you retry it later, or postpone an item that is still in the store.'}
        </Confirm>
      )}
    </>
  );
}
