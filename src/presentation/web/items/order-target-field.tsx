import type { VNode } from 'preact';
import { KINDS } from '../destinations/kinds.js';
import { TargetField } from '../destinations/target-field.js';
import {
  isBoundTo,
  NEW_LIST,
  targetOf,
  useDestinationAt,
  useReach,
} from '../destinations/targets.js';
import type { KnownDestination } from '../session/account.js';
import { approvalFor, type Role } from '../session/roles.js';
import type { Overview } from './operations.js';
import { suggestedUrls } from './recent-targets.js';

const BOUND = 'Its orders need approval, so only a manager can send them elsewhere.';

interface OrderTargetFieldProps {
  label: string;
  target: string;
  /** That of the item which is being edited. */
  storedTarget?: string;
  overview: Overview | undefined;
  onTarget: (target: string) => void;
}

export function OrderTargetField({
  label,
  target,
  storedTarget = '',
  overview,
  onTarget,
}: OrderTargetFieldProps): VNode {
  const destination = useDestinationAt(target);
  const reach = useReach();
  const isBound = isBoundTo(storedTarget, reach);

  return (
    <TargetField
      name="orderUrl"
      label={label}
      value={target}
      onValue={onTarget}
      offersList
      only={(one) => !isBound || targetOf(one) === storedTarget}
      hint={isBound ? BOUND : hintFor(target, destination, reach.role)}
      url={{
        label: 'Order URL',
        placeholder: 'https://supplier.example/order',
        suggestions: suggestedUrls(overview),
        hint: 'The order is POSTed here when the item expires.',
      }}
    />
  );
}

function hintFor(
  target: string,
  destination: KnownDestination | undefined,
  role: Role,
): string | undefined {
  if (target === NEW_LIST) return KINDS.LIST.about;
  if (destination?.kind === 'NONE') return KINDS.NONE.about;
  if (destination?.needsApproval) return `Its order will wait for ${approvalFor(role)}.`;
  return destination?.kind === 'LIST' ? KINDS.LIST.about : undefined;
}
