import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useAction } from '../api/use-action.js';
import { TargetName } from '../destinations/target-name.js';
import { NO_DATE } from '../input/dates.js';
import { useTypedDate } from '../input/use-typed-date.js';
import {
  ConsequenceNotice,
  isFinal,
  ordersNow,
  unseenWarning,
  useForesight,
  verbFor,
} from '../items/consequence.js';
import type { ItemDraft } from '../items/item-draft.js';
import type { DayAndTime } from '../time/days.js';
import { formatDay } from '../time/format.js';
import { Button } from '../ui/button.js';
import { Form } from '../ui/form.js';
import { ItemName } from '../ui/item-name.js';
import { Notice } from '../ui/notice.js';
import { PackDateField, PackFacts } from './pack-facts.js';
import { PendingOrderNotice, RepeatNotice, StoredNotice } from './pack-notices.js';
import type { Offer } from './step.js';
import { savePack } from './store-pack.js';
import type { Scanning } from './use-scanning.js';

/** A pack that the store knows, one tap from being added. */
export function OfferCard({ offer, scanning }: { offer: Offer; scanning: Scanning }): VNode {
  const { pack, isRepeat, isRetry } = offer;
  const { name, quantity, unit, lot, location, orderUrl, shelfLife, day } = offer.draft.texts;
  const needsTarget = orderUrl === '';

  const [typed, setTyped] = useState(day);
  const date = useTypedDate(typed);
  const [needsDate] = useState(day === '' || date.isInDoubt);
  const dated = (part: Partial<DayAndTime>): ItemDraft => ({
    ...offer.draft,
    texts: { ...offer.draft.texts, ...part },
  });

  const foresee = useForesight();
  const consequence = foresee(dated(date.read ?? NO_DATE));

  const save = useAction(() =>
    scanning.finish(async (visit) => {
      const draft = dated(await date.settle());
      if (isFinal(foresee(draft)) && !isFinal(consequence)) throw unseenWarning();

      return savePack(pack, draft, visit);
    }),
  );
  const edit = (): void => scanning.show({ kind: 'editing', pack, draft: dated({ day: typed }) });

  const source = pack.expiresOn === null ? `, by its shelf life of ${shelfLife}` : '';
  const add = isRepeat ? 'Add another' : 'Add';
  const verb = pack.pendingOrder && ordersNow(consequence) ? 'Order again' : verbFor(consequence);

  return (
    <Form action={save} fields={needsDate ? ['expirationDate'] : []} warns={isFinal(consequence)}>
      <div>
        <ItemName name={name} quantity={Number(quantity)} unit={unit || null} />
        <PackFacts until={needsDate ? null : `Until ${formatDay(day)}${source}`} lot={lot || null}>
          {location !== '' && <bdi>{location}</bdi>}
          {!needsTarget && (
            <span>
              Order to <TargetName target={orderUrl} isShort />
            </span>
          )}
        </PackFacts>
      </div>

      {isRepeat && <RepeatNotice />}
      {isRetry && (
        <Notice tone="info">This pack may have been saved. It is not added twice.</Notice>
      )}
      <StoredNotice offer={offer} />
      <PendingOrderNotice pack={pack} />
      {needsTarget ? (
        <Notice tone="info">The place where it was last ordered cannot be used again.</Notice>
      ) : (
        <>
          {needsDate && <PackDateField date={date} onText={setTyped} />}
          <ConsequenceNotice consequence={consequence} />
        </>
      )}

      <div class="buttons">
        {needsTarget ? (
          <Button kind="primary" onClick={edit}>
            Choose where to order
          </Button>
        ) : (
          <>
            <Button kind="primary" submits={save}>
              {consequence || offer.draft.original ? verb : add}
            </Button>
            <Button onClick={edit}>Change</Button>
          </>
        )}
        <Button kind="quiet" onClick={() => scanning.show(null)}>
          Skip
        </Button>
      </div>
    </Form>
  );
}
