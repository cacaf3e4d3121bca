import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { invalidField } from '../api/api-error.js';
import { request } from '../api/request.js';
import { useAction } from '../api/use-action.js';
import { DateField } from '../input/date-field.js';
import { dateInput } from '../input/dates.js';
import { shelfLifeInWords } from '../input/periods.js';
import { useTypedDate } from '../input/use-typed-date.js';
import { useStore } from '../session/account.js';
import { formatExpiry } from '../time/format.js';
import { Button } from '../ui/button.js';
import { Confirm, Dialog } from '../ui/dialog.js';
import { Field } from '../ui/field.js';
import { Form } from '../ui/form.js';
import { announce } from '../ui/toast.js';
import { ReceiveOrder, StrikeOffOrder } from './operations.js';

interface AwaitedOrder {
  id: string;
  replacementShelfLife: string | null;
  item: { name: string };
}

interface Props {
  order: AwaitedOrder;
  onClose: () => void;
}

/** Without a date from the pack, the shelf life counts. */
export async function receive(
  { id, item: { name } }: AwaitedOrder,
  zone: string,
  pack: { expirationDate?: string; lot?: string } = {},
): Promise<void> {
  const { item } = (await request(ReceiveOrder, { id, ...pack })).receiveOrder;
  announce(
    item ? `${name} is in the store, until ${formatExpiry(item, zone)}.` : `${name} was received.`,
  );
}

export function ReceiptButtons({ order }: { order: AwaitedOrder }): VNode {
  const [asking, setAsking] = useState<'receive' | 'strike'>();
  const close = (): void => setAsking(undefined);

  return (
    <div class="buttons order-buttons">
      <Button
        icon="check"
        label={`Receive ${order.item.name}`}
        onClick={() => setAsking('receive')}
      >
        Receive
      </Button>
      <Button
        kind="quiet"
        label={`Strike off ${order.item.name}`}
        onClick={() => setAsking('strike')}
      >
        Strike off
      </Button>
      {asking === 'receive' && <ReceiveDialog order={order} onClose={close} />}
      {asking === 'strike' && <StrikeOffDialog order={order} onClose={close} />}
    </div>
  );
}

export function ReceiveDialog(props: Props & { onReceived?: () => void }): VNode {
  const { order, onReceived, onClose } = props;
  const { name } = order.item;
  const shelfLife = order.replacementShelfLife;
  const { timeZone } = useStore();
  const [typed, setTyped] = useState('');
  const date = useTypedDate(typed);
  const [lot, setLot] = useState('');

  const save = useAction(async () => {
    const expirationDate = dateInput(await date.settle()) || undefined;

    // The server would take the order as received, and add nothing to the store.
    if (expirationDate === undefined && shelfLife === null) {
      throw invalidField('expirationDate', 'Give the date. To add nothing, strike it off instead.');
    }

    await receive(order, timeZone, { expirationDate, lot });
    onReceived?.();
    onClose();
  });

  return (
    <Dialog title={`Receive ${name}`} onClose={onClose}>
      <Form action={save} fields={['expirationDate', 'lot']}>
        <DateField
          label="Date on the pack"
          optional={shelfLife !== null}
          hint={
            shelfLife === null
              ? 'With a shelf life on the item, you need not give this next time.'
              : `Left blank, its shelf life of ${shelfLifeInWords(shelfLife)} counts.`
          }
          date={date}
          onText={setTyped}
          autofocus
        />
        <Field name="lot" label="Lot on the pack" optional value={lot} onValue={setLot} />
        <div class="buttons end">
          <Button onClick={onClose}>Go back</Button>
          <Button kind="primary" submits={save}>
            Put it in the store
          </Button>
        </div>
      </Form>
    </Dialog>
  );
}

export function StrikeOffDialog({ order: { id, item }, onClose }: Props): VNode {
  const strikeOff = async (): Promise<void> => {
    await request(StrikeOffOrder, { id });
    announce(`${item.name} was struck off.`, 'cancelled');
  };

  return (
    <Confirm title="Strike this off?" verb="Strike it off" onConfirm={strikeOff} onClose={onClose}>
      <strong>{item.name}</strong> is no longer awaited, and nothing is added to the store.
    </Confirm>
  );
}
