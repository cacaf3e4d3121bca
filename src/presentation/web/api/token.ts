import { signal } from '@preact/signals';
import { Stored } from './storage.js';

const stored = new Stored<string>('localStorage', 'token');
let renewal: Promise<unknown> = Promise.resolve();

export const token = signal(stored.read());

/** Why the login page is shown, if the user did not ask for it. */
export const loginNotice = signal<string | null>(null);

// Another tab has logged in or out.
addEventListener('storage', ({ key }) => {
  if (key === stored.key) token.value = stored.read();
});

export function setToken(value: string | null): void {
  stored.write(value);
  loginNotice.value = null;
  token.value = value;
}

/** For a request that ends the token and returns the next. The end can be heard of first. */
export async function renewToken(next: Promise<string>): Promise<void> {
  const done = next.then(setToken);

  renewal = done.catch(() => undefined);
  await done;
}

/** Resolves once no renewal is under way. */
export async function tokenIsRenewed(): Promise<void> {
  await renewal;
}

export async function tokenWasRefused(refused: string): Promise<void> {
  await renewal;
  if (token.peek() !== refused) return;

  // Storage is left alone: another tab may be about to put its successor there.
  loginNotice.value = 'Your login has ended. Log in again to go on where you were.';
  token.value = null;
}
