import { useRef, useState } from 'preact/hooks';
import { refresh } from '../api/changes.js';
import { request } from '../api/request.js';
import { useReach } from '../destinations/targets.js';
import { StoreOverview } from '../items/operations.js';
import { nextTarget } from '../items/recent-targets.js';
import { useStore } from '../session/account.js';
import { useDraft } from '../session/drafts.js';
import { announce } from '../ui/toast.js';
import { nextStep, type Situation, start } from './next-step.js';
import { completed, type Pack, readPack, type Scan } from './read-pack.js';
import { type Done, type Editing, nameOf, type Step } from './step.js';

export interface Scanning {
  step: Step | null;
  /** Goes up with each pack, so that what was typed for one is not kept for the next. */
  turn: number;
  show: (step: Step | null) => void;
  take: (scan: Scan) => Promise<void>;
  /** Goes on as if another pack like this one had been scanned. */
  takeAnother: (pack: Pack) => Promise<void>;
  finish: (store: () => Promise<Done>) => Promise<void>;
}

/** Follows the packs, one after another. */
export function useScanning(): Scanning {
  const { timeZone } = useStore();
  const reach = useReach();
  const [keptForm, keepForm] = useDraft<Editing>('scanned-item');
  const [shown, setShown] = useState<Pick<Scanning, 'step' | 'turn'>>({ step: keptForm, turn: 0 });

  // Scans come faster than renders.
  const latest = useRef(shown);
  const stored = useRef<Pack[]>([]);
  const queue = useRef<Promise<unknown>>(Promise.resolve());

  const situation: Situation = {
    step: () => latest.current.step,
    stored: stored.current,
    zone: timeZone,
    usualTarget: async () => nextTarget(await request(StoreOverview, {}), reach, undefined),
  };

  const show = (step: Step | null): void => {
    const { step: before, turn } = latest.current;
    const isSamePack = step?.pack === before?.pack;
    const isSameForm = step?.kind === 'editing' && before?.kind === 'editing';

    if (step?.kind === 'done') stored.current.push(step.pack);
    keepForm(step?.kind === 'editing' ? step : null);
    latest.current = { step, turn: isSamePack || isSameForm ? turn : turn + 1 };
    setShown(latest.current);
  };

  // Until one pack has been received, the server names its order for the next pack too.
  const inTurn = (advance: () => Promise<Step>): Promise<void> => {
    const finished = queue.current.then(advance).then((step) => {
      if (step === latest.current.step) return;

      show(step);
      if (step.kind === 'done') refresh();
    });

    queue.current = finished.catch(() => undefined);
    return finished;
  };

  const take = (scan: Scan): Promise<void> =>
    inTurn(async () => {
      const step = await nextStep(scan, situation);

      sayIfPassedOver(latest.current.step, step);
      return step;
    });

  const takeAnother = (pack: Pack): Promise<void> =>
    inTurn(async () => {
      const { barcode } = await readPack({ codes: [pack.sku] });
      const alike = completed({ ...barcode, sku: pack.sku }, { ...pack, serial: null });

      return start(alike, false, situation);
    });

  return { ...shown, show, take, takeAnother, finish: inTurn };
}

function sayIfPassedOver(before: Step | null, next: Step): void {
  if (before === null || before.kind === 'done' || before.pack.sku === next.pack.sku) return;
  if ('isRepeat' in before && before.isRepeat) return;

  announce(`${nameOf(before)} was passed over, and is not saved.`, 'alert');
}
