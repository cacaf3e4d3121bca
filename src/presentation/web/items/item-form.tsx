import type { ComponentChildren, VNode } from 'preact';
import { useAction } from '../api/use-action.js';
import { NO_DATE } from '../input/dates.js';
import { useTypedDate } from '../input/use-typed-date.js';
import { type DayAndTime } from '../time/days.js';
import { Button } from '../ui/button.js';
import { Dialog } from '../ui/dialog.js';
import { Field } from '../ui/field.js';
import { Folded } from '../ui/folded.js';
import { Form } from '../ui/form.js';
import { ConsequenceNotice, isFinal, unseenWarning, useForesight, verbFor } from './consequence.js';
import { type Detail, DetailField, DETAILS } from './detail-field.js';
import { ExpiryField } from './expiry-field.js';
import { apiNameOf, BLANK, type ItemDraft, type ItemTexts } from './item-draft.js';
import type { Overview } from './operations.js';
import { OrderTargetField } from './order-target-field.js';

const FOLDED = Object.keys(DETAILS) as Detail[];
const FOLDED_FIELDS = FOLDED.map(apiNameOf);
const FIELDS = ['name', 'expirationDate', 'orderUrl', ...FOLDED_FIELDS];

interface ItemFormProps {
  draft: ItemDraft;
  overview: Overview | undefined;
  onChange: (draft: ItemDraft) => void;
  /** Stores the draft, whose date has been read, and closes the form. */
  onSave: (draft: ItemDraft, wasDateShown: boolean) => Promise<void>;
  onClose: () => void;
  /** Notices, which stand above the fields. */
  children?: ComponentChildren;
}

export function ItemForm(props: ItemFormProps): VNode {
  const { draft, overview, onChange, onSave, onClose, children } = props;
  const { texts, original } = draft;
  const date = useTypedDate(texts.day, { time: texts.time, storedDay: original?.texts.day });
  const dated = (read: DayAndTime): ItemDraft => ({ ...draft, texts: { ...texts, ...read } });

  const foresee = useForesight();
  const consequence = foresee(dated(date.read ?? NO_DATE));
  const isOfLead = consequence === 'ordersAhead';
  const change = (part: Partial<ItemTexts>): void =>
    onChange({ ...draft, texts: { ...texts, ...part } });

  const save = useAction(async () => {
    const read = await date.settle();
    if (isFinal(foresee(dated(read))) && !isFinal(consequence)) throw unseenWarning();

    await onSave(dated(read), Boolean(date.read));
  });

  return (
    <Dialog title={original ? 'Edit item' : 'Add an item'} onClose={onClose}>
      <Form action={save} fields={FIELDS} warns={isFinal(consequence)}>
        {children}
        <Field
          name="name"
          label="Name"
          value={texts.name}
          onValue={(name) => change({ name })}
          autofocus
        />
        <ExpiryField date={date} change={change} />
        {!isOfLead && <ConsequenceNotice consequence={consequence} />}
        <OrderTargetField
          label="Send its order to"
          target={texts.orderUrl}
          storedTarget={original?.texts.orderUrl}
          overview={overview}
          onTarget={(orderUrl) => change({ orderUrl })}
        />
        {isOfLead && <ConsequenceNotice consequence={consequence} />}
        <Folded
          summary="Quantity, shelf life, location and more"
          fields={FOLDED_FIELDS}
          startsOpen={FOLDED.some((detail) => texts[detail] !== BLANK[detail])}
        >
          <div class="columns details">
            {FOLDED.map((detail) => (
              <DetailField
                key={detail}
                detail={detail}
                texts={texts}
                overview={overview}
                change={change}
              />
            ))}
          </div>
        </Folded>
        <div class="buttons end">
          <Button onClick={onClose}>Cancel</Button>
          <Button kind="primary" submits={save}>
            {verbFor(consequence)}
          </Button>
        </div>
      </Form>
    </Dialog>
  );
}
