import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { serve } from '../support/cli.js';
import { createDatabase } from '../support/database.js';

async function commandLineWith(env: Record<string, string>) {
  const server = await serve({ DATABASE_URL: (await createDatabase()).url, ...env }, []);
  const line = execFileSync('ps', [
    '-ww',
    '-o',
    'args=',
    '-p',
    String(server.child.pid),
  ]).toString();

  expect(await server.stop()).toBe(0);
  return line;
}

test('where Node can, the server takes its heap flags and stays the same process', async () => {
  expect((await commandLineWith({})).includes('--max-semi-space-size')).toBe('execve' in process);
});

test("an operator's own heap flags are left alone", async () => {
  const line = await commandLineWith({ NODE_OPTIONS: '--max-semi-space-size=32' });

  expect(line).toMatch(/main\.js serve/);
  expect(line).not.toContain('--max-semi-space-size');
});
