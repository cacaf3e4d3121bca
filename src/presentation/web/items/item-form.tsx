import type { VNode } from 'preact';
import { request } from '../api/request.js';
import { useAction } from '../api/use-action.js';
import { useAccount } from '../session/account.js';
import { now } from '../time/clock.js';
import { Button } from '../ui/button.js';
import { Dialog } from '../ui/dialog.js';
import { Field } from '../ui/field.js';
import { Form } from '../ui/form.js';
import { Notice } from '../ui/notice.js';
import { announce } from '../ui/toast.js';
import { ExpiryFields } from './expiry-fields.js';
import { changesOf, inputOf, isPast, type ItemDraft, type ItemTexts } from './item-draft.js';
import { AddItem, type Overview, UpdateItem } from './operations.js';
import { PACK_FIELDS, PackFields } from './pack-fields.js';
import { remindersInWords } from './periods.js';
import { recentUrls } from './recent-urls.js';

const FIELDS = [
  'name',
  'quantity',
  'expirationDate',
  'orderUrl',
  'category',
  'shelfLife',
  'remindDaysBefore',
  ...PACK_FIELDS,
];
const SHELF_LIVES = ['1 week', '30 days', '3 months', '6 months', '1 year'];

interface ItemFormProps {
  draft: ItemDraft;
  overview: Overview | undefined;
  onChange: (draft: ItemDraft) => void;
  onAdded: (orderUrl: string) => void;
  onClose: () => void;
}

export function ItemForm({ draft, overview, onChange, onAdded, onClose }: ItemFormProps): VNode {
  const account = useAccount();
  const { texts, original } = draft;
  const ordersNow = isPast(texts, account.timeZone, now.value);
  const change = (part: Partial<ItemTexts>): void =>
    onChange({ ...draft, texts: { ...texts, ...part } });

  const save = useAction(async () => {
    const wasOrdered = await saveDraft(draft);

    // An order is announced by its events.
    if (!wasOrdered) announce(`${texts.name} was ${original ? 'saved' : 'added'}.`);
    if (!original) onAdded(texts.orderUrl);
    onClose();
  });

  return (
    <Dialog title={original ? 'Edit item' : 'Add an item'} onClose={onClose}>
      <Form action={save} fields={FIELDS}>
        <div class="columns wide-first">
          <Field
            name="name"
            label="Name"
            value={texts.name}
            onValue={(name) => change({ name })}
            autofocus
          />
          <Field
            name="quantity"
            label="Quantity"
            inputMode="numeric"
            value={texts.quantity}
            onValue={(quantity) => change({ quantity })}
          />
        </div>
        <ExpiryFields texts={texts} change={change} />
        {ordersNow && (
          <Notice tone="warning">
            This date has passed. The item will be <strong>ordered now</strong>.
          </Notice>
        )}
        <Field
          name="orderUrl"
          label="Order URL"
          inputMode="url"
          placeholder="https://supplier.example/order"
          suggestions={recentUrls(overview)}
          value={texts.orderUrl}
          onValue={(orderUrl) => change({ orderUrl })}
          hint="The order is POSTed here when the item expires."
        />
        <div class="columns">
          <Field
            name="category"
            label="Category"
            optional
            suggestions={overview?.categories.map(({ name }) => name)}
            value={texts.category}
            onValue={(category) => change({ category })}
          />
          <Field
            name="remindDaysBefore"
            label="Remind days before"
            optional
            placeholder={`Your setting: ${remindersInWords(account.remindDaysBefore)}`}
            value={texts.reminders}
            onValue={(reminders) => change({ reminders })}
          />
        </div>
        <Field
          name="shelfLife"
          label="Shelf life"
          optional
          suggestions={SHELF_LIVES}
          value={texts.shelfLife}
          onValue={(shelfLife) => change({ shelfLife })}
          hint="Such as 30 days. An accepted order then adds a replacement."
        />
        <PackFields texts={texts} change={change} />
        <div class="buttons end">
          <Button onClick={onClose}>Cancel</Button>
          <Button kind="primary" submits={save}>
            {ordersNow ? 'Order now' : 'Save'}
          </Button>
        </div>
      </Form>
    </Dialog>
  );
}

/** True if the item had expired, and was ordered. */
async function saveDraft({ texts, original, idempotencyKey }: ItemDraft): Promise<boolean> {
  if (original) {
    const input = changesOf(texts, original.texts);
    const { updateItem } = await request(UpdateItem, { id: original.id, input });
    return updateItem.order !== null;
  }

  const { addItem } = await request(AddItem, { input: inputOf(texts), key: idempotencyKey });
  return addItem.order !== null;
}
