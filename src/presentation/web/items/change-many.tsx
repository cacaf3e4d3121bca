import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { ApiError } from '../api/api-error.js';
import { request } from '../api/request.js';
import { useAction } from '../api/use-action.js';
import { firstTarget, isBoundTo, useReach } from '../destinations/targets.js';
import { NO_DATE } from '../input/dates.js';
import { useTypedDate } from '../input/use-typed-date.js';
import { useStore } from '../session/account.js';
import { counted } from '../text/words.js';
import type { DayAndTime } from '../time/days.js';
import { Button } from '../ui/button.js';
import { Dialog } from '../ui/dialog.js';
import { Form } from '../ui/form.js';
import { announce } from '../ui/toast.js';
import { unseenWarning, useForesight } from './consequence.js';
import { apiNameOf, BLANK, draftOfItem, inputOfSome, type ItemTexts } from './item-draft.js';
import { type Tally, TallyNotices, tallyOf } from './many-consequences.js';
import { FieldChooser, type SharedField, SharedInput } from './many-fields.js';
import { inBatches } from './many-items.js';
import { type Item, type Overview, UpdateItems } from './operations.js';
import { resolveNames } from './resolve-names.js';

/** The fields that decide whether an item is ordered now. */
const ORDERING_FIELDS: SharedField[] = ['day', 'orderDaysBefore', 'orderUrl'];

interface ChangeManyProps {
  items: Item[];
  /** Only their location is asked for. */
  isMove: boolean;
  overview: Overview;
  onDone: () => void;
  onClose: () => void;
}

export function ChangeManyDialog({
  items,
  isMove,
  overview,
  onDone,
  onClose,
}: ChangeManyProps): VNode {
  const { timeZone } = useStore();
  const reach = useReach();
  const foresee = useForesight();
  const [chosen, setChosen] = useState<SharedField[]>(isMove ? ['location'] : []);
  const [texts, setTexts] = useState({ ...BLANK, orderUrl: firstTarget(reach) });
  const date = useTypedDate(chosen.includes('day') ? texts.day : '');

  const changesTo = (fields: SharedField[], read: DayAndTime): Partial<ItemTexts> => ({
    ...Object.fromEntries(fields.map((field) => [field, texts[field]])),
    ...(fields.includes('day') && read),
  });

  const ordering = chosen.filter((field) => ORDERING_FIELDS.includes(field));
  const tallyFor = (read: DayAndTime): Tally => {
    const changes = changesTo(ordering, read);
    const drafts = ordering.length > 0 ? items.map((item) => draftOfItem(item, timeZone)) : [];

    return tallyOf(
      drafts.map((draft) => foresee({ ...draft, texts: { ...draft.texts, ...changes } })),
    );
  };

  const save = useAction(async () => {
    if (chosen.length === 0) throw new ApiError('Choose what to change.');

    const read = await date.settle();
    const { ordered, leaving } = tallyFor(read);
    if (ordered > tally.ordered || leaving > tally.leaving) throw unseenWarning();

    announce(await changeAll(items, changesTo(chosen, read), isMove ? 'Moved' : 'Changed'));
    onDone();
    onClose();
  });

  // Thousands of items take too long to go through at every key, or every second.
  const shown = date.read ?? NO_DATE;
  const tally: Tally = useMemo(
    () => tallyFor(shown),
    [JSON.stringify(changesTo(ordering, shown)), reach.destinations, save.error],
  );

  const mayRedirect = !items.some(({ orderUrl }) => isBoundTo(orderUrl, reach));
  const task = `${isMove ? 'Move' : 'Change'} ${counted(items.length, 'item')}`;

  return (
    <Dialog title={task} onClose={onClose}>
      <Form action={save} fields={chosen.map(apiNameOf)} warns={tally.ordered + tally.leaving > 0}>
        {!isMove && <FieldChooser chosen={chosen} mayRedirect={mayRedirect} onChosen={setChosen} />}
        {chosen.map((field) => (
          <SharedInput
            key={field}
            field={field}
            texts={texts}
            date={date}
            overview={overview}
            change={(part) => setTexts({ ...texts, ...part })}
            autofocus={isMove}
          />
        ))}
        <p class="hint">
          {isMove
            ? 'Left blank, they have no location.'
            : 'Only what you choose is changed. If you leave it blank, it is cleared.'}
        </p>
        <TallyNotices {...tally} />
        <div class="buttons end">
          <Button onClick={onClose}>Cancel</Button>
          <Button kind="primary" submits={save}>
            {tally.ordered > 0 ? `Order ${counted(tally.ordered, 'item')} now` : task}
          </Button>
        </div>
      </Form>
    </Dialog>
  );
}

/** Returns what was done, in words. */
async function changeAll(
  items: Item[],
  changes: Partial<ItemTexts>,
  verb: string,
): Promise<string> {
  const input = await resolveNames(inputOfSome(changes));
  const replies = await inBatches(items, (ids) => request(UpdateItems, { ids, input }));

  const changed = replies.flatMap(({ updateItems }) => updateItems.items).length;
  const orders = replies.flatMap(({ updateItems }) => updateItems.orders).length;
  const ordered = orders > 0 ? `, and made ${counted(orders, 'order')}` : '';

  return `${verb} ${counted(changed, 'item')}${ordered}.`;
}
