import { invalidField, messageOf } from '../api/api-error.js';
import { wholeNumberIn } from '../input/numbers.js';
import { now } from '../time/clock.js';
import { isPast } from '../time/days.js';
import { draftOfPack, draftOfStoredPack, withDateAndLot } from './pack-drafts.js';
import { completed, type Pack, readPack, type Scan } from './read-pack.js';
import type { Receipt, Step } from './step.js';
import { receivePack, savePack } from './store-pack.js';

const LONE_SECOND_BARCODE =
  'This barcode has a date, but does not say of what. Scan the pack’s other barcode first.';
const FORM_IS_OPEN = 'Another pack was scanned while the form was open. Scan it again.';

export interface Situation {
  /** Read anew after the server has answered, since the user may have typed meanwhile. */
  step: () => Step | null;
  /** The packs that have been stored since the scanner was opened. */
  stored: Pack[];
  zone: string;
  usualTarget: () => Promise<string>;
}

/** What a scan leads to. It may receive an order, and never causes one. */
export async function nextStep(scan: Scan, situation: Situation): Promise<Step> {
  const { barcode, skusStillInView } = await readPack(scan);
  const step = situation.step();

  if (step?.pack.expiresOn === null && barcode.expiresOn !== null) {
    const isSameArticle = barcode.sku === step.pack.sku;
    const isInHand = step.kind !== 'done' || skusStillInView.includes(step.pack.sku);

    if (barcode.sku === null || (isSameArticle && isInHand)) {
      return complete(step, completed(step.pack, barcode), situation.zone);
    }
  }
  if (barcode.sku === null) {
    if (step?.pack.expiresOn === barcode.expiresOn) return step;
    throw invalidField('code', LONE_SECOND_BARCODE);
  }

  const pack = { ...barcode, sku: barcode.sku };
  if (step && step.kind !== 'done' && addsNothing(pack, step.pack)) return step;
  if (step?.kind === 'editing') throw invalidField('code', FORM_IS_OPEN);

  return start(pack, mayBeStored(pack, scan, situation.stored), situation);
}

export async function start(pack: Pack, isRepeat: boolean, situation: Situation): Promise<Step> {
  const { awaitedOrder: order, known } = pack;

  if (order) return receiveIfClear({ kind: 'receipt', pack, order, isRepeat }, situation.zone);
  if (known) return { kind: 'offer', pack, draft: draftOfPack(pack, ''), isRepeat };
  return { kind: 'editing', pack, draft: draftOfPack(pack, await situation.usualTarget()) };
}

/** Gives the step's pack the date from its second barcode. */
async function complete(step: Step, pack: Pack, zone: string): Promise<Step> {
  if (step.kind === 'receipt') return receiveIfClear({ ...step, pack }, zone);
  if (step.kind !== 'done') return { ...step, pack, draft: withDateAndLot(step.draft, pack) };
  if (step.outcome === 'expired') throw invalidField('code', LONE_SECOND_BARCODE);

  const draft = await draftOfStoredPack(pack, zone);
  const lead = wholeNumberIn(draft.texts.orderDaysBefore) ?? 0;
  const isSurelyTheItem = draft.original?.texts.day === step.day;
  const touchesOrder =
    Boolean(draft.original?.order) || isPast(draft.texts, zone, now.peek(), lead);

  if (isSurelyTheItem && !touchesOrder) return savePack(pack, draft, zone);
  return { kind: 'offer', pack, draft };
}

async function receiveIfClear(receipt: Receipt, zone: string): Promise<Step> {
  const { pack, order, isRepeat } = receipt;
  const day = pack.expiresOn;
  const hasGoodDate =
    day === null
      ? order.replacementShelfLife !== null
      : !isPast({ day, time: '' }, zone, now.peek());

  if (isRepeat || !hasGoodDate) return receipt;

  // If only the answer was lost, trying again must be for this same order, and not the next.
  return receivePack(pack, order, day, zone).catch((error: unknown) => ({
    ...receipt,
    problem: messageOf(error),
  }));
}

function addsNothing(pack: Pack, shown: Pack): boolean {
  const parts = ['sku', 'expiresOn', 'lot', 'serial'] as const;
  return parts.every((part) => pack[part] === null || pack[part] === shown[part]);
}

/** Only serial numbers tell two packs apart. Without them, a hand on a trigger is believed. */
function mayBeStored(
  { sku, serial }: Pack,
  { isFromCamera = false }: Scan,
  stored: Pack[],
): boolean {
  return stored
    .filter((one) => one.sku === sku)
    .some((one) => (serial !== null && one.serial !== null ? serial === one.serial : isFromCamera));
}
