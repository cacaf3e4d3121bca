import { signal } from '@preact/signals';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { request } from '../api/request.js';
import { useAction } from '../api/use-action.js';
import { DateField } from '../input/date-field.js';
import { dateInput } from '../input/dates.js';
import { useTypedDate } from '../input/use-typed-date.js';
import { Button } from '../ui/button.js';
import { Dialog } from '../ui/dialog.js';
import { Form } from '../ui/form.js';
import { announce } from '../ui/toast.js';
import { type Order, PutBackItem } from './operations.js';

/** It is kept apart from the order's row, which leaves its list once the order is cancelled. */
const offered = signal<Order | null>(null);

export function offerPutBack(order: Order): void {
  offered.value = order;
}

function close(): void {
  offered.value = null;
}

export function PutBackOffer(): VNode | null {
  // It must not be left for the next user to log in.
  useEffect(() => close, []);

  return offered.value && <PutBackDialog order={offered.value} />;
}

function PutBackDialog({ order: { id, item } }: { order: Order }): VNode {
  const [typed, setTyped] = useState('');
  const date = useTypedDate(typed);

  const putBack = useAction(async () => {
    await request(PutBackItem, { id, expirationDate: dateInput(await date.settle()) });
    announce(`${item.name} is back in the store.`);
    close();
  });

  return (
    <Dialog title="Put the item back?" onClose={close}>
      <Form action={putBack} fields={['expirationDate']}>
        <p>
          The order is cancelled. If you still have <strong>{item.name}</strong>, it can go back
          into the store.
        </p>
        <DateField label="Expires on" date={date} onText={setTyped} autofocus />
        <div class="buttons end">
          <Button onClick={close}>Leave it out</Button>
          <Button kind="primary" submits={putBack}>
            Put it back
          </Button>
        </div>
      </Form>
    </Dialog>
  );
}
