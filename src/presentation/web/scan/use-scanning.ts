import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { refresh } from '../api/changes.js';
import { request } from '../api/request.js';
import { useReach } from '../destinations/targets.js';
import { StoreOverview } from '../items/operations.js';
import { nextTarget } from '../items/recent-targets.js';
import { useAccount, useStore } from '../session/account.js';
import { useDraft } from '../session/drafts.js';
import { announce } from '../ui/toast.js';
import { firstStep, nextStep, type Situation } from './next-step.js';
import { passedOver } from './passed-over.js';
import { completed, type Pack, type Reading, readPack, type Scan } from './read-pack.js';
import { RecentPacks } from './recent-packs.js';
import type { Done, Editing, Step } from './step.js';
import type { Visit } from './store-pack.js';

const DROPPED = 'You left the scanner, so unfinished scans were dropped. Scan those packs again.';
const TOO_LATE = 'Not saved, since the next scan came first.';

export interface Scanning {
  step: Step | null;
  /** Goes up with each pack, so that what was typed for one is not kept for the next. */
  turn: number;
  show: (step: Step | null) => void;
  take: (scan: Scan) => Promise<void>;
  /** Offers another pack like this one. It stores nothing, so a double tap does no harm. */
  takeAnother: (pack: Pack) => Promise<void>;
  /** Stores the pack that is shown, ahead of any scan that is still being read. */
  finish: (store: (visit: Visit) => Promise<Done>) => Promise<void>;
}

/** Follows the packs, one after another. */
export function useScanning(): Scanning {
  const { timeZone } = useStore();
  const { id: userId } = useAccount();
  const [recent] = useState(() => new RecentPacks(userId));
  const [leaving] = useState(() => new AbortController());
  const reach = useReach();
  const [keptForm, keepForm] = useDraft<Editing>('scanned-item');
  const [shown, setShown] = useState<Pick<Scanning, 'step' | 'turn'>>({ step: keptForm, turn: 0 });

  // Scans come faster than renders.
  const latest = useRef(shown);
  const queue = useRef<Promise<unknown>>(Promise.resolve());
  const lastTap = useRef<Promise<unknown>>(Promise.resolve());
  const isTakingScan = useRef(false);

  const { signal } = leaving;
  useLayoutEffect(() => () => leaving.abort(), [leaving]);

  const situation = (): Situation => ({
    step: latest.current.step,
    zone: timeZone,
    recent,
    signal,
    usualTarget: async () => nextTarget(await request(StoreOverview, {}), reach, undefined),
  });

  const show = (step: Step | null): void => {
    const { step: before, turn } = latest.current;
    const isSamePack = step?.pack === before?.pack;
    const isSameForm = step?.kind === 'editing' && before?.kind === 'editing';

    keepForm(step?.kind === 'editing' ? step : null);
    latest.current = { step, turn: isSamePack || isSameForm ? turn : turn + 1 };
    setShown(latest.current);
  };

  const goOn = async (advance: () => Promise<Step>): Promise<void> => {
    try {
      const step = await advance();

      if (step.kind === 'done') refresh();
      else signal.throwIfAborted();
      if (step === latest.current.step) return;

      const loss = passedOver(latest.current.step, step, recent);
      if (loss !== null) announce(loss, 'alert');
      show(step);
    } catch (error) {
      if (!signal.aborted) throw error;
      announce(DROPPED, 'alert');
    }
  };

  // A tap changes what the server would say, so an answer that it has overtaken is asked for again.
  const readAfterTaps = async (scan: Scan): Promise<Reading> => {
    const tap = lastTap.current;
    await tap;
    signal.throwIfAborted();

    const reading = await readPack(scan);
    return tap === lastTap.current ? reading : readAfterTaps(scan);
  };

  // Until one pack has been received, the server names its order for the next pack too.
  const inTurn = (scan: Scan, stepFor: (reading: Reading) => Promise<Step>): Promise<void> => {
    const finished = queue.current.then(() =>
      goOn(async () => {
        const reading = await readAfterTaps(scan);

        isTakingScan.current = true;
        return stepFor(reading).finally(() => (isTakingScan.current = false));
      }),
    );

    queue.current = finished.catch(() => undefined);
    return finished;
  };

  const take = (scan: Scan): Promise<void> =>
    inTurn(scan, (reading) => nextStep(scan, reading, situation()));

  const takeAnother = (pack: Pack): Promise<void> =>
    inTurn({ codes: [pack.sku] }, ({ barcode, oldPacks }) => {
      const alike = completed({ ...barcode, sku: pack.sku }, { ...pack, serial: null });
      return firstStep(alike, oldPacks, situation());
    });

  const finish: Scanning['finish'] = (store) => {
    // That scan may be receiving the very order that is shown.
    if (isTakingScan.current) return Promise.reject(new Error(TOO_LATE));

    const finished = goOn(() => store(situation()));

    lastTap.current = finished.catch(() => undefined);
    return finished;
  };

  return { ...shown, show, take, takeAnother, finish };
}
