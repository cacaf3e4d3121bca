import { Destination, type DestinationDetails } from '../../domain/destinations/destination.js';
import { AutoStoreError, NotFound } from '../../domain/errors.js';
import { type Actor, BeyondRole } from '../../domain/sharing.js';
import { isUuid } from '../../domain/text.js';
import type { User } from '../../domain/user.js';
import { asOwner } from '../as-owner.js';
import type { Ports } from '../ports/ports.js';
import { type DestinationInput, readDestinationDetails } from './destination-input.js';
import { readAsMember } from './member-change.js';
import { passOnToOrders, type State, stateOf } from './pass-on-change.js';

export const MAX_DESTINATIONS = 100;

type SavePorts = Pick<Ports, 'store' | 'clock' | 'random' | 'guard' | 'mailer'>;

export function addDestination(
  ports: SavePorts,
  caller: User,
  input: DestinationInput,
): Promise<Destination> {
  return asOwner(ports, caller, async (tx, owner) => {
    await tx.destinations.beginChange(owner.id);

    const others = await tx.destinations.list(owner.id);
    if (others.length >= MAX_DESTINATIONS) {
      const message = `A user may have at most ${MAX_DESTINATIONS} destinations. Delete some first.`;
      throw new AutoStoreError('CONFLICT', message);
    }

    const identity = { id: ports.random.id(), userId: owner.id, createdAt: ports.clock.now() };
    const destination = new Destination(identity, readDestinationDetails(ports, input, others));

    await tx.destinations.save([destination]);
    return destination;
  });
}

/** Its pending orders follow at once: they are held if they now must be, or else tried again. */
export function updateDestination(
  ports: SavePorts,
  actor: Actor,
  id: string,
  input: DestinationInput,
): Promise<Destination> {
  return asOwner(ports, actor.owner, async (tx, owner) => {
    await tx.destinations.beginChange(owner.id);

    const destination = isUuid(id) ? await tx.destinations.lock(owner.id, id) : null;
    if (destination === null) throw new NotFound('destination');

    const others = (await tx.destinations.list(owner.id)).filter(
      (one) => one.id !== destination.id,
    );
    const before = stateOf(destination);
    const read = (current: DestinationDetails): DestinationDetails =>
      readDestinationDetails(ports, input, others, current);

    destination.change(
      actor.role === 'OWNER' ? read(destination) : readAsMember(read, destination, input),
    );

    if (owner.isNotifiedAt(destination.target())) {
      requireNoticesKept(actor, destination, before);
    }

    await tx.destinations.save([destination]);
    await passOnToOrders(ports, tx, destination, before);
    return destination;
  });
}

function requireNoticesKept({ role }: Actor, destination: Destination, before: State): void {
  if (role !== 'OWNER' && stateOf(destination).way !== before.way) {
    throw new BeyondRole("The owner's notices go here, so only they can change how it is reached.");
  }
  if (!destination.takesNotices()) {
    const message =
      'Your notices go here, and would then read as orders. Send them elsewhere first.';
    throw new AutoStoreError('CONFLICT', message);
  }
}
