import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFile, truncate, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { freePort } from '../browser/support/nginx.js';
import { PAST } from '../support/app.js';
import { MAIN, tempFolder } from '../support/cli.js';
import { logIn } from '../support/client.js';
import { createDatabase } from '../support/database.js';
import { statusOf } from '../support/demo-server.js';
import { fullPipe, openForTest, pausedTerminal } from '../support/outlets.js';
import { startSupplier } from '../support/supplier.js';

const FILE_SIZE_BLOCKS = 64;
/** Shells differ: a block of `ulimit` is this or half of it. */
const LARGEST_BLOCK = 1024;

/** As a library might, it writes to Node's own streams in the middle of things. */
const NOISY = `data:text/javascript,process.on('SIGTERM', () => {
  process.stdout.write('Noise');
  process.emitWarning('Noise');
})`;

/** Runs `serve >fd 2>&1`, with a limit on the size of files. */
async function serveInto(fd: number) {
  const PORT = String(await freePort());
  const env = { PATH: process.env.PATH, PORT, DATABASE_URL: (await createDatabase()).url };
  const limited = ['-c', `ulimit -f ${FILE_SIZE_BLOCKS}; exec "$@"`, 'sh'];
  const command = [process.execPath, '--import', NOISY, MAIN, 'serve', '--demo'];
  const child = spawn('/bin/sh', [...limited, ...command], {
    env,
    stdio: ['ignore', fd, fd],
  });
  const exited = once(child, 'exit').then(([code, signal]) => code ?? signal);
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await exited;
  });

  const url = `http://127.0.0.1:${PORT}`;
  await expect.poll(() => statusOf(`${url}/readyz`)).toBe(200);

  return {
    url,

    async expectToOrder() {
      const supplier = await startSupplier();
      const admin = await logIn(url, 'admin', 'admin');
      const { id } = await admin.addItem({ expirationDate: PAST, orderUrl: supplier.url });
      expect((await supplier.received.find()).body.itemId).toBe(id);
    },

    async request(id: string) {
      await (await fetch(`${url}/api/v1/items`, { headers: { 'x-request-id': id } })).text();
    },

    stop() {
      child.kill('SIGTERM');
      return exited;
    },
  };
}

describe.runIf(process.platform === 'linux')('the server orders, and ends cleanly,', () => {
  test('with its output on a full disk', async () => {
    const server = await serveInto(openForTest('/dev/full', 'w'));

    await server.expectToOrder();
    const metrics = await (await fetch(`${server.url}/metrics`)).text();
    expect(metrics).toContain('\nautostore_log_lines_dropped_total 0\n');
    expect(await server.stop()).toBe(0);
  });

  test('with a full file, and logs what it held back once there is room', async () => {
    const file = join(await tempFolder(), 'log');
    await writeFile(file, '\n'.repeat(FILE_SIZE_BLOCKS * LARGEST_BLOCK));
    const server = await serveInto(openForTest(file, 'a'));

    await server.expectToOrder();
    await server.request('while-full');
    await truncate(file);
    await expect.poll(() => readFile(file, 'utf8')).toContain('while-full');

    await server.request('the-last');
    expect(await server.stop()).toBe(0);
    expect(await readFile(file, 'utf8')).toContain('the-last');
  });

  test('with a pipe that nobody reads', async () => {
    const server = await serveInto((await fullPipe()).fd);

    await server.expectToOrder();
    expect(await server.stop()).toBe(0);
  });

  test('with a pipe whose reader has left', async () => {
    const pipe = await fullPipe();
    pipe.leave();
    const server = await serveInto(pipe.fd);

    await server.expectToOrder();
    expect(await server.stop()).toBe(0);
  });

  test('with a paused terminal', async () => {
    const server = await serveInto((await pausedTerminal()).fd);

    await server.expectToOrder();
    expect(await server.stop()).toBe(0);
  });

  test('with a terminal that is resumed, shows all that it missed, and is then closed', async () => {
    const terminal = await pausedTerminal();
    const server = await serveInto(terminal.fd);
    await server.request('while-paused');

    const shown = terminal.resume();
    await shown.find((line) => line.includes('AutoStore is running at'));
    await shown.find((line) => /INFO.*while-paused/.test(line));

    await terminal.close();
    await server.expectToOrder();
    expect(await server.stop()).toBe(0);
  });
});
