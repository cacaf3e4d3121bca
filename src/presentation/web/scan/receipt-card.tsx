import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { invalidField } from '../api/api-error.js';
import { useAction } from '../api/use-action.js';
import { dateInput } from '../input/dates.js';
import { useTypedDate } from '../input/use-typed-date.js';
import { useStore } from '../session/account.js';
import { now } from '../time/clock.js';
import { isPast } from '../time/days.js';
import { formatDay } from '../time/format.js';
import { Button } from '../ui/button.js';
import { Form } from '../ui/form.js';
import { ItemName } from '../ui/item-name.js';
import { Notice } from '../ui/notice.js';
import { mayBeOld } from './old-packs.js';
import { PackDateField, PackFacts } from './pack-facts.js';
import { RepeatNotice } from './pack-notices.js';
import type { Receipt } from './step.js';
import { receivePack } from './store-pack.js';
import type { Scanning } from './use-scanning.js';

/** An awaited pack that needs a date or a word from the user before it is received. */
export function ReceiptCard({
  receipt,
  scanning,
}: {
  receipt: Receipt;
  scanning: Scanning;
}): VNode {
  const { timeZone } = useStore();
  const { pack, order, oldPacks, isRepeat, problem } = receipt;
  const { expiresOn } = pack;
  const needsDate = expiresOn === null && order.replacementShelfLife === null;
  const isExpired = isPast({ day: expiresOn ?? '', time: '' }, timeZone, now.value);
  const [typed, setTyped] = useState('');
  const date = useTypedDate(typed);

  const save = useAction(() =>
    scanning.finish(async (visit) => {
      const day = needsDate ? dateInput(await date.settle()) : expiresOn;

      // The server would take the order as received, and add nothing to the store.
      if (day === '') throw invalidField('expirationDate', 'Give the date.');

      return receivePack(pack, order, day, visit);
    }),
  );

  return (
    <Form action={save} fields={needsDate ? ['expirationDate'] : []}>
      <div>
        <ItemName {...order.item} />
        <PackFacts until={expiresOn && `Until ${formatDay(expiresOn)}`} lot={pack.lot}>
          <span>Awaited</span>
        </PackFacts>
      </div>

      {problem !== undefined && !save.error && <Notice tone="danger">{problem}</Notice>}
      {isRepeat && <RepeatNotice />}
      {!isExpired && mayBeOld(pack, oldPacks, timeZone) && (
        <Notice tone="warning">
          This may be <strong>the old pack</strong>, which the order replaces. Receive it only if it
          has newly come: that cannot be undone.
        </Notice>
      )}
      {needsDate && <PackDateField date={date} onText={setTyped} />}
      {isExpired && (
        <Notice tone="warning">
          This pack’s date has passed, so it was <strong>not received</strong>. Its order is still
          awaited.
        </Notice>
      )}

      <div class="buttons">
        {!isExpired && (
          <Button kind="primary" submits={save}>
            {isRepeat ? 'Receive another' : 'Receive'}
          </Button>
        )}
        <Button kind="quiet" onClick={() => scanning.show(null)}>
          Skip
        </Button>
      </div>
    </Form>
  );
}
