import type { ComponentChildren, VNode } from 'preact';
import { type Store, useStore } from './account.js';

export type Role = Store['role'];

/** Each may do all that those before it may. The server decides: this only hides what it would refuse. */
export const ROLES = {
  VIEWER: { label: 'Viewer', detail: 'Sees items and orders' },
  EDITOR: { label: 'Editor', detail: 'Also adds, changes, uses up and receives items' },
  MANAGER: { label: 'Manager', detail: 'Also approves orders, and edits destinations' },
  OWNER: { label: 'Owner', detail: 'Also has members, settings and secrets' },
} satisfies Record<Role, unknown>;

export function isAtLeast(role: Role, needed: Role): boolean {
  const ranks = Object.keys(ROLES);
  return ranks.indexOf(role) >= ranks.indexOf(needed);
}

export function useIsAtLeast(needed: Role): boolean {
  return isAtLeast(useStore().role, needed);
}

/** Completes "waits for", of an order that is held. */
export function approvalFor(role: Role): string {
  return isAtLeast(role, 'MANAGER') ? 'your approval' : 'a manager’s approval';
}

/** Who can retry an order that has failed, as in "unless you retry". */
export function useWhoRetries(): string {
  return useIsAtLeast('MANAGER') ? 'you retry' : 'a manager retries';
}

export function AtLeast(props: { role: Role; children: ComponentChildren }): VNode | null {
  return useIsAtLeast(props.role) ? <>{props.children}</> : null;
}
