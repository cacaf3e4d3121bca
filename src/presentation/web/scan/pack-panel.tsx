import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { DoneCard } from './done-card.js';
import { OfferCard } from './offer-card.js';
import { PackForm } from './pack-form.js';
import { ReceiptCard } from './receipt-card.js';
import type { Scanning } from './use-scanning.js';

interface PackPanelProps {
  scanning: Scanning;
  /** They stand in the form while it is open, since it covers the page. */
  problems: VNode;
}

/** The pack that was scanned last, and what can be done with it. */
export function PackPanel({ scanning, problems }: PackPanelProps): VNode {
  const { step, turn } = scanning;
  const panel = useRef<HTMLElement>(null);

  // On a phone, its button may be below the edge of the screen.
  useEffect(() => {
    if (turn > 0) panel.current?.scrollIntoView({ block: 'nearest' });
  }, [turn]);

  return (
    <>
      {step?.kind !== 'editing' && problems}
      <section ref={panel} class="card padded pack" aria-label="Scanned pack" aria-live="polite">
        {(step === null || step.kind === 'editing') && (
          <p class="muted">Show a pack’s barcode to the camera, or read it with a USB scanner.</p>
        )}
        {step?.kind === 'offer' && <OfferCard key={turn} offer={step} scanning={scanning} />}
        {step?.kind === 'receipt' && <ReceiptCard key={turn} receipt={step} scanning={scanning} />}
        {step?.kind === 'done' && <DoneCard key={turn} done={step} scanning={scanning} />}
        {step?.kind === 'editing' && (
          <PackForm editing={step} scanning={scanning}>
            {problems}
          </PackForm>
        )}
      </section>
    </>
  );
}
