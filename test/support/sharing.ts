import type { AppOptions } from './app.js';
import type { Client } from './client.js';
import { startDesk } from './destinations.js';

export const ACCEPT = `mutation ($code: String!) {
  acceptInvitation(code: $code) { store { ownerId ownerName role } }
}`;

export async function idOf(user: Client): Promise<string> {
  return (await user.ask('{ me { id } }')).id;
}

export function invite(owner: Client, role: string) {
  return owner.ask(`mutation { createInvitation(role: ${role}) { id code url expiresAt } }`);
}

/** Returns the user as they work in that store. */
export async function join(owner: Client, user: Client, role: string) {
  const { store } = await user.ask(ACCEPT, { code: (await invite(owner, role)).code });
  return user.in(store.ownerId);
}

export async function remove(owner: Client, member: Client) {
  await owner.ask(`mutation { removeMember(userId: "${await idOf(member)}") { userId } }`);
}

/** Alice's desk, with Bob in her store. */
export async function startShared(role: string, options?: AppOptions) {
  const shop = await startDesk(options);
  return { ...shop, bob: await join(shop.alice, await shop.app.user('bob'), role) };
}
