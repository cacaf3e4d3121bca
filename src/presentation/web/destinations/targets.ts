import { request } from '../api/request.js';
import { inSameStore } from '../api/store-owner.js';
import { type KnownDestination, Me, useDestinations, useStore } from '../session/account.js';
import { isAtLeast, type Role } from '../session/roles.js';
import { AddDestination } from './operations.js';

// A target is what the API takes as an order URL: a plain URL, or `destination:<id>`.

const DESTINATION = /^destination:[\da-f-]{36}$/;

/** The target of a shopping list that is offered, and is made only once it is used. */
export const NEW_LIST = 'destination:new-list';
export const LIST_NAME = 'Shopping list';

export function targetOf({ id }: { id: string }): string {
  return `destination:${id}`;
}

/** An order that was moved to another destination may keep the old one in its item. */
export function targetOfOrder(order: {
  destinationId: string | null;
  item: { orderUrl: string };
}): string {
  return order.destinationId === null ? order.item.orderUrl : targetOf({ id: order.destinationId });
}

export function isPlainUrl(target: string): boolean {
  return target !== NEW_LIST && !DESTINATION.test(target);
}

/** Undefined for a plain URL, and for a destination that was deleted or is yet to be made. */
export function destinationAt(
  target: string,
  destinations: KnownDestination[],
): KnownDestination | undefined {
  return destinations.find((one) =>
    target === NEW_LIST ? one.kind === 'LIST' : targetOf(one) === target,
  );
}

export function useDestinationAt(target: string): KnownDestination | undefined {
  return destinationAt(target, useDestinations());
}

export function useLists(): KnownDestination[] {
  return useDestinations().filter(({ kind }) => kind === 'LIST');
}

/** Where the user can send orders. Only an owner has plain URLs, and an editor makes no list. */
export interface Reach {
  destinations: KnownDestination[];
  role: Role;
}

export function useReach(): Reach {
  return { destinations: useDestinations(), role: useStore().role };
}

/** Whether the user's role keeps them from moving an item off a target. */
export function isBoundTo(target: string, { destinations, role }: Reach): boolean {
  return !isAtLeast(role, 'MANAGER') && Boolean(destinationAt(target, destinations)?.needsApproval);
}

/** No two destinations may have the same name. */
export function canOfferList({ destinations, role }: Reach): boolean {
  return (
    isAtLeast(role, 'MANAGER') &&
    !destinations.some(
      ({ kind, name }) => kind === 'LIST' || name.toLowerCase() === LIST_NAME.toLowerCase(),
    )
  );
}

/** For someone who has not used one yet. */
export function firstTarget(reach: Reach): string {
  const newest = reach.destinations.findLast(({ kind }) => kind !== 'NONE');

  if (newest) return targetOf(newest);
  return canOfferList(reach) ? NEW_LIST : '';
}

/** The target as the API takes it. If it is the list that was offered, this makes that list. */
export async function realTarget(target: string): Promise<string> {
  if (target !== NEW_LIST) return target;

  // A form that was refused, or another tab, may have made it already.
  const made = destinationAt(NEW_LIST, (await inSameStore(request(Me, {}))).destinations);
  if (made) return targetOf(made);

  const reply = await request(AddDestination, { input: { name: LIST_NAME, kind: 'LIST' } });
  return targetOf(reply.addDestination.destination);
}
