import type { Destination } from '../domain/destinations/destination.js';
import { isProblem, type Problem, quote } from '../domain/problem.js';
import { type Actor, BeyondRole, isAtLeast, type Role, urlShownTo } from '../domain/sharing.js';
import { destinationIdOf, readUrl, type Target, targetOf } from '../domain/target.js';
import type { AddressGuard } from './ports/sender.js';
import type { Stores } from './ports/store.js';

/** Where someone may send an owner's orders. */
export interface Reach {
  guard: AddressGuard;
  destinations: Destination[];
  role: Role;
}

/** A target is given as a URL, or as a destination. An omitted field keeps its value. */
export interface TargetInput {
  orderUrl?: string | null;
  destinationId?: string | null;
}

export function namesDestination({ orderUrl, destinationId }: TargetInput): boolean {
  return Boolean(destinationId) || destinationIdOf(orderUrl?.trim() ?? '') !== null;
}

/** Reads the owner's destinations if any input names one. They cannot be deleted until the commit. */
export async function reachFor(
  { guard }: Pick<Reach, 'guard'>,
  tx: Stores,
  { owner, role }: Actor,
  inputs: TargetInput[],
): Promise<Reach> {
  const isNeeded = inputs.some(namesDestination);
  return { guard, role, destinations: isNeeded ? await tx.destinations.lockShared(owner.id) : [] };
}

/**
 * Reads a URL that will be sent to, or `destination:<id>`. Credentials are never shown, so a URL that
 * comes back as it was shown keeps those of `current`.
 * @throws BeyondRole for a member's plain URL, and for an editor's way round an approval.
 */
export function readAllowedTarget(
  { guard, destinations, role }: Reach,
  text: string | null | undefined,
  current?: Target | null,
): Target | Problem {
  const id = destinationIdOf(text?.trim() ?? '');
  if (role !== 'OWNER' && id === null) {
    // It is never compared with the whole URL, which could then be guessed.
    if (current && text?.trim() === urlShownTo(role, current.url)) return current;
    throw new BeyondRole(
      "Only the store's owner may give a URL. Choose one of their destinations.",
    );
  }

  const target = id === null ? readUrl(text) : targetOf(id);
  if (isProblem(target)) return target;
  if (target.url === current?.url && target.credentials === null) return current;

  if (id !== null) {
    const isOwn = destinations.some((destination) => destination.id === id);
    if (!isOwn) return { problem: `You have no destination with the id ${quote(id)}.` };

    const left = destinations.find((destination) => destination.target().url === current?.url);
    if (!left?.needsApproval || isAtLeast(role, 'MANAGER')) return target;
    throw new BeyondRole(
      `${quote(left.name)} needs approval, so an editor cannot move an item off it.`,
    );
  }

  const refusal = guard.refusal(target.origin);
  return refusal === undefined ? target : { problem: refusal };
}

/**
 * Which of the two fields decides, and the URL that it stands for. Both may come back as they were
 * read, so the one that has changed wins. The URL is undefined if neither has, and null if it is cleared.
 */
export function chooseTarget(
  { orderUrl, destinationId }: TargetInput,
  current?: Pick<Target, 'url'> | null,
): { field: keyof TargetInput; url: string | null | undefined | Problem } {
  const url = orderUrl?.trim() || null;
  const id = destinationId?.trim().toLowerCase() || null;
  const isUrlChanged = url !== null && url !== current?.url;
  const isIdChanged = destinationId !== undefined && id !== destinationIdOf(current?.url ?? '');

  if (isIdChanged && id !== null) {
    const disagrees = isUrlChanged && destinationIdOf(url) !== id;
    const problem = 'Give a destination or a URL, not both.';
    return { field: 'destinationId', url: disagrees ? { problem } : targetOf(id).url };
  }

  if (isUrlChanged) return { field: 'orderUrl', url };
  if (isIdChanged) return { field: 'destinationId', url: null };
  return { field: 'orderUrl', url: orderUrl !== undefined && !url && !id ? null : undefined };
}
