import type { VNode } from 'preact';
import { KINDS } from '../destinations/kinds.js';
import { TargetField } from '../destinations/target-field.js';
import { NEW_LIST, useDestinationAt } from '../destinations/targets.js';
import type { KnownDestination } from '../session/account.js';
import type { Overview } from './operations.js';
import { suggestedUrls } from './recent-targets.js';

interface OrderTargetFieldProps {
  label: string;
  target: string;
  overview: Overview | undefined;
  onTarget: (target: string) => void;
}

export function OrderTargetField({
  label,
  target,
  overview,
  onTarget,
}: OrderTargetFieldProps): VNode {
  const destination = useDestinationAt(target);

  return (
    <TargetField
      name="orderUrl"
      label={label}
      value={target}
      onValue={onTarget}
      offersList
      hint={hintFor(target, destination)}
      url={{
        label: 'Order URL',
        placeholder: 'https://supplier.example/order',
        suggestions: suggestedUrls(overview),
        hint: 'The order is POSTed here when the item expires.',
      }}
    />
  );
}

function hintFor(target: string, destination: KnownDestination | undefined): string | undefined {
  if (target === NEW_LIST) return KINDS.LIST.about;
  if (destination?.kind === 'NONE') return KINDS.NONE.about;
  if (destination?.needsApproval) return 'Its order will wait for your approval.';
  return destination?.kind === 'LIST' ? KINDS.LIST.about : undefined;
}
