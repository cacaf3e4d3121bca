import { ApiError, invalidField, messageOf } from '../api/api-error.js';
import { wholeNumberIn } from '../input/numbers.js';
import { now } from '../time/clock.js';
import { isPast } from '../time/days.js';
import { mayBeOld, type OldPack } from './old-packs.js';
import { draftOfPack, draftOfStoredPack, withDateAndLot } from './pack-drafts.js';
import { addsNothing, completed, type Pack, type Reading, type Scan } from './read-pack.js';
import type { Editing, Offer, Receipt, Step } from './step.js';
import { receivePack, savePack, type Visit } from './store-pack.js';

const LONE_SECOND_BARCODE =
  'This barcode has a date, but does not say of what. Scan the pack’s other barcode first.';
const FORM_IS_OPEN = 'Scan it again when the form is closed.';

export interface Situation extends Visit {
  step: Step | null;
  usualTarget: () => Promise<string>;
}

/** What a scan leads to. It may receive an order, and never causes one. */
export async function nextStep(scan: Scan, reading: Reading, situation: Situation): Promise<Step> {
  const { barcode, skusStillInView, oldPacks } = reading;
  const { step, recent } = situation;

  if (step?.pack.expiresOn === null && barcode.expiresOn !== null) {
    const whole = completed(step.pack, barcode);
    const isSameArticle = barcode.sku === step.pack.sku;
    const isInHand = step.kind !== 'done' || skusStillInView.includes(step.pack.sku);

    if (addsNothing(step.pack, whole) && (barcode.sku === null || (isSameArticle && isInHand))) {
      return complete(step, whole, situation);
    }
  }
  if (barcode.sku === null) {
    if (step?.pack.expiresOn === barcode.expiresOn) return step;
    throw invalidField('code', LONE_SECOND_BARCODE);
  }

  const pack = { ...barcode, sku: barcode.sku };
  if (step && step.kind !== 'done' && addsNothing(pack, step.pack)) return step;
  if (step?.kind === 'editing') throw new ApiError(FORM_IS_OPEN);

  const isRepeat = recent.mayInclude(pack, scan) || recent.doubtAbout(pack) !== undefined;
  const first = await firstStep(pack, oldPacks, situation);

  if (first.kind === 'editing') return first;
  if (first.kind === 'offer') return { ...first, isRepeat: isRepeat && !first.isRetry };
  return receiveIfClear({ ...first, isRepeat }, situation);
}

/** The pack as it waits for a tap. */
export async function firstStep(
  pack: Pack,
  oldPacks: OldPack[],
  { recent, usualTarget }: Situation,
): Promise<Receipt | Offer | Editing> {
  const { awaitedOrder: order, known } = pack;
  if (order) return { kind: 'receipt', pack, order, oldPacks };

  const fresh = draftOfPack(pack, known ? '' : await usualTarget());
  const usedKey = recent.doubtAbout(pack)?.idempotencyKey;
  const draft = { ...fresh, idempotencyKey: usedKey ?? fresh.idempotencyKey };

  if (known) return { kind: 'offer', pack, draft, isRetry: usedKey !== undefined };
  return { kind: 'editing', pack, draft };
}

/** Gives the step's pack the date from its second barcode. */
async function complete(step: Step, pack: Pack, visit: Visit): Promise<Step> {
  const { zone } = visit;

  if (step.kind === 'receipt') return receiveIfClear({ ...step, pack }, visit);
  if (step.kind !== 'done') return { ...step, pack, draft: withDateAndLot(step.draft, pack) };
  if (step.itemId === undefined) throw invalidField('code', LONE_SECOND_BARCODE);

  const draft = await draftOfStoredPack(pack, step.itemId, zone);
  const lead = wholeNumberIn(draft.texts.orderDaysBefore) ?? 0;
  const hasKeptItsDate = draft.original?.texts.day === step.day;
  const touchesOrder =
    Boolean(draft.original?.order) || isPast(draft.texts, zone, now.peek(), lead);

  if (hasKeptItsDate && !touchesOrder) return savePack(pack, draft, visit);
  return { kind: 'offer', pack, draft, wasReceived: step.outcome === 'received' };
}

async function receiveIfClear(receipt: Receipt, visit: Visit): Promise<Step> {
  const { pack, order, oldPacks, isRepeat } = receipt;
  const { zone } = visit;
  const day = pack.expiresOn;
  const hasGoodDate =
    day === null
      ? order.replacementShelfLife !== null
      : !isPast({ day, time: '' }, zone, now.peek());

  if (isRepeat || !hasGoodDate || mayBeOld(pack, oldPacks, zone)) return receipt;

  // If only the answer was lost, trying again must be for this same order, and not the next.
  return receivePack(pack, order, day, visit).catch((error: unknown) => ({
    ...receipt,
    problem: messageOf(error),
  }));
}
