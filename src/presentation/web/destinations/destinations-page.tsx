import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { orderChecks } from '../api/changes.js';
import { useQuery } from '../api/use-query.js';
import { AtLeast } from '../session/roles.js';
import { Button } from '../ui/button.js';
import { Empty, PageHeading } from '../ui/layout.js';
import { QueryStatus } from '../ui/notice.js';
import type { Subject } from './destination-draft.js';
import { DestinationForm } from './destination-form.js';
import { DestinationRow } from './destination-row.js';
import { KindChooser } from './kind-chooser.js';
import { ListDestinations } from './operations.js';

export function DestinationsPage(): VNode {
  // A pause makes no event, but it comes of an order that is pending.
  const query = useQuery(ListDestinations, {}, orderChecks);
  const { data } = query;
  const [step, setStep] = useState<'choosing' | Subject>();
  const close = (): void => setStep(undefined);

  return (
    <>
      <PageHeading title="Destinations" lead="Where your orders and notices can go.">
        <AtLeast role="MANAGER">
          <Button kind="primary" icon="plus" disabled={!data} onClick={() => setStep('choosing')}>
            Add destination
          </Button>
        </AtLeast>
      </PageHeading>

      <section class="card" aria-label="Destinations">
        <QueryStatus {...query} />
        {data?.destinations.length === 0 && (
          <Empty icon="pin" title="No destinations yet">
            <p class="muted">
              Add a shopping list, a mailbox, or an app that you already use. Then pick it by name
              for any item.
            </p>
          </Empty>
        )}
        <ul>
          {data?.destinations.map((original) => {
            const preset = data.destinationPresets.find(({ id }) => id === original.preset);

            return (
              <DestinationRow
                key={original.id}
                destination={original}
                preset={preset}
                onEdit={() => setStep({ kind: original.kind, preset, original })}
              />
            );
          })}
        </ul>
      </section>

      {data && step === 'choosing' && (
        <KindChooser
          presets={data.destinationPresets}
          canSendMail={data.canSendMail}
          onChoose={setStep}
          onClose={close}
        />
      )}
      {typeof step === 'object' && <DestinationForm subject={step} onClose={close} />}
    </>
  );
}
