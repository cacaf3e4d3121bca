import { screen } from '../../domain/destinations/admit.js';
import type { Destination, DestinationKind } from '../../domain/destinations/destination.js';
import { AutoStoreError } from '../../domain/errors.js';
import type { Ports } from '../ports/ports.js';
import type { Stores } from '../ports/store.js';
import { changeEach } from '../save-orders.js';

type ClockPorts = Pick<Ports, 'clock'>;

/** What of a destination its orders depend on. */
export interface State {
  kind: DestinationKind;
  way: string;
  supplier: string;
  asks: boolean;
  needsApproval: boolean;
}

export function stateOf(destination: Destination): State {
  const { kind, email, replyTo, request, wording, needsApproval } = destination;
  const way = JSON.stringify([kind, email, replyTo, request, wording]);

  return {
    kind,
    way,
    supplier: destination.supplier(),
    asks: destination.asksWhenUnsure(),
    needsApproval,
  };
}

/** Holds a changed destination's pending orders if they now must be, or else has them tried again. */
export async function passOnToOrders(
  { clock }: ClockPorts,
  tx: Stores,
  destination: Destination,
  before: State,
): Promise<void> {
  const after = stateOf(destination);
  const isMended = after.way !== before.way;
  // Another supplier cannot know that the first one may have it.
  const stopsResending = (after.asks && !before.asks) || after.supplier !== before.supplier;
  if (!isMended && !stopsResending && after.needsApproval === before.needsApproval) return;

  // An attempt is judged by the destination as it was when the attempt began. One that asked holds
  // an order for a new doubt, but not for one that its owner has retried.
  const wouldResend = stopsResending && before.kind !== 'LIST';
  const which = { onlyInDoubt: before.asks };
  if (wouldResend && (await tx.orders.hasInFlightFor(destination, clock.now(), which))) {
    throw new AutoStoreError(
      'CONFLICT',
      'An order is being sent there. Wait for the attempt to end.',
    );
  }

  await tx.orders.beginBulkChange(destination.userId);
  await changeEach(
    tx,
    await tx.orders.idsWaitingFor(destination, clock.now()),
    clock,
    (order, now) => {
      if (order.status !== 'PENDING' || order.isInFlight(now)) return;

      order.noteLapsedLease(now, before.asks);
      if (stopsResending && order.mayHaveArrived && order.notice === null) {
        order.holdFor('UNKNOWN_OUTCOME', now);
      }
      screen(destination, order, now);
      if (isMended) order.hurry(now);
    },
  );

  if (before.kind === 'NONE') await reviveOrders({ clock }, tx, destination, destination);
}

/** An order that was made ahead, and cancelled for going nowhere, must not cost its item the real one. */
export async function reviveOrders(
  { clock }: ClockPorts,
  tx: Stores,
  nowhere: Destination,
  next: Destination,
): Promise<void> {
  if (next.kind === 'NONE') return;

  await changeEach(tx, await tx.orders.idsForgoneFor(nowhere), clock, (order, now) => {
    if (!order.isForgone) return;

    order.moveTo(next.id, now);
    order.retry(now);
    screen(next, order, now);
  });
}
