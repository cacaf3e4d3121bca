import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { invalidField } from '../api/api-error.js';
import { request } from '../api/request.js';
import { useAction } from '../api/use-action.js';
import { wholeNumberIn } from '../input/numbers.js';
import { FindItem } from '../orders/operations.js';
import { useStore } from '../session/account.js';
import { counted, formatNumber } from '../text/words.js';
import { now } from '../time/clock.js';
import { dayIn, lastDayOf, MAX_DAYS } from '../time/days.js';
import { type Expiring, formatDay, formatExpiry } from '../time/format.js';
import { Button } from '../ui/button.js';
import { Dialog } from '../ui/dialog.js';
import { Field } from '../ui/field.js';
import { Form } from '../ui/form.js';
import { announce } from '../ui/toast.js';
import { ConsequenceNotice, useForesight, verbFor } from './consequence.js';
import { draftOfItem } from './item-draft.js';
import { type Item, UpdateItem } from './operations.js';

const USUAL_DAYS = [3, 7, 28, 90];

/** An opened pack keeps for less long. This moves its date earlier, and never later. */
export function OpenedDialog({ item, onClose }: { item: Item; onClose: () => void }): VNode {
  const { id, name } = item;
  const { timeZone } = useStore();
  const [text, setText] = useState('');

  const days = wholeNumberIn(text) ?? Infinity;
  const day = days <= MAX_DAYS ? dayIn(days, timeZone, now.value) : null;
  const shortens = (dated: Expiring): boolean => day !== null && day < lastDayOf(dated, timeZone);

  const draft = draftOfItem(item, timeZone);
  const moved = day !== null && shortens(item) ? { day, time: '' } : {};
  const consequence = useForesight()({ ...draft, texts: { ...draft.texts, ...moved } });

  const save = useAction(async () => {
    if (day === null) {
      throw invalidField('days', `Give a number of days, up to ${formatNumber(MAX_DAYS)}.`);
    }

    // Its date may have been moved since the list was read.
    const present = (await request(FindItem, { id })).item ?? item;

    if (shortens(present)) {
      await request(UpdateItem, { id, input: { expirationDate: day } });
      announce(`${name} now expires on ${formatDay(day)}.`);
    } else {
      announce(`${name} keeps its date.`, 'info');
    }
    onClose();
  });

  const outlook = (): string => {
    const date = formatExpiry(item, timeZone);

    if (day === null) return `It expires on ${date}. This never moves that later.`;
    if (shortens(item)) return `Its date moves from ${date} to ${formatDay(day)}.`;
    return `It expires on ${date} anyway, so its date stays.`;
  };

  return (
    <Dialog title={`Opened ${name}`} onClose={onClose}>
      <Form action={save} fields={['days']}>
        <div>
          <Field
            name="days"
            label="Use within how many days?"
            inputMode="numeric"
            value={text}
            onValue={setText}
            hint={outlook()}
            autofocus
          />
          <div class="buttons shortcuts">
            {USUAL_DAYS.map((count) => (
              <Button key={count} kind="chip" onClick={() => setText(String(count))}>
                {counted(count, 'day')}
              </Button>
            ))}
          </div>
        </div>
        {item.order === null && <ConsequenceNotice consequence={consequence} />}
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
