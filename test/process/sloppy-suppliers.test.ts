import { expect, test } from 'vitest';
import { PAST } from '../support/app.js';
import { createDatabase } from '../support/database.js';
import { serveDemo } from '../support/demo-server.js';
import { CLOSE, type Packets, RESET, startRawSupplier } from '../support/raw-supplier.js';
import { createAuthority } from '../support/supplier-certificates.js';

const EMPTY = 'Content-Length: 0\r\n\r\n';
const CONTINUE = 'HTTP/1.1 100 Continue\r\n\r\n';
const OK = `HTTP/1.1 200 OK\r\nKeep-Alive: timeout=60\r\n${EMPTY}`;
const GONE = `HTTP/1.1 410 Gone\r\n${EMPTY}`;

function sloppyAnswers(status: number): Record<string, Packets> {
  const line = `HTTP/1.1 ${status} Words\r\n`;
  const padding = `X: ${'x'.repeat(20_000)}\r\n`;

  return {
    'bare line feeds': [`HTTP/1.1 ${status} Words\nContent-Length: 0\n\n`],
    'a control byte': [`${line}X: a\x01b\r\n${EMPTY}`],
    'two lengths': [`${line}Content-Length: 0\r\n${EMPTY}`],
    'a length and chunks': [`${line}Transfer-Encoding: chunked\r\n${EMPTY}0\r\n\r\n`],
    '20 KB of headers': [line + padding + EMPTY],
    '100 with the answer': [CONTINUE + line + EMPTY],
    '100 before the answer': [CONTINUE, line + EMPTY],
    'sloppy 102 and 103': [
      'HTTP/1.1 102\n\n',
      `HTTP/1.1 103 \r\n${padding}\r`,
      `\n${line}${EMPTY}`,
    ],
    'a split status line': ['HT', 'TP/1.1 ', ...String(status), ` Words\r\n${EMPTY}`],
    'HTTP/1.0': [`HTTP/1.0 ${status} Words\r\n\r\n`, CLOSE],
    'no reason': [`HTTP/1.1 ${status}\r\n${EMPTY}`],
    'an empty line first': ['\r\n', line + EMPTY],
    'headers without end': [`${line}X: `],
    'a reset after the status line': [line, RESET],
    'a close after the code': [`HTTP/1.1 ${status}`, CLOSE],
    'a 200 in a header': [`${line}X: \x01\r\n`, OK],
    'a 200 in the body': [`${line}Content-Length: ${OK.length}\r\n\r\n`, OK],
    'a 200 after the body': [line + EMPTY + OK],
  };
}

const NO_ANSWERS: Record<string, Packets> = {
  'only a 100': [CONTINUE, CLOSE],
  'a 200 among the headers of a 103': ['HTTP/1.1 103 Early Hints\r\n', OK, CLOSE],
  'a 200 after the end of some body': ['the rest\r\n', OK, CLOSE],
  'a code that is cut short': ['HTTP/1.1 20', CLOSE],
  'a code that is too long': ['HTTP/1.1 200', `0 OK\r\n${EMPTY}`, CLOSE],
};

const LEFTOVERS: Packets[] = [[OK + OK], [OK, OK], [`${OK}HTTP/1.1 2`]];

/** A process of its own, because Node reads the authorities that it trusts as it starts. */
async function startServer(authorityFile: string) {
  const database = await createDatabase();
  const { admin } = await serveDemo({
    DATABASE_URL: database.url,
    NODE_EXTRA_CA_CERTS: authorityFile,
    ORDER_TIMEOUT: '1h',
    ORDER_RETRY_DELAYS: '1h',
  });

  /** Dozens of orders are awaited at once, so they share one query. */
  let asking: ReturnType<typeof database.query> | undefined;
  const attempted = () =>
    (asking ??= database
      .query("select id, status, attempts from orders where attempts <> '[]'")
      .finally(() => (asking = undefined)));

  /** How the first attempt at a new order ends. */
  return async function place(orderUrl: string) {
    const { orderId } = await admin.addItem({ expirationDate: PAST, orderUrl });
    const find = async () => (await attempted()).find(({ id }) => id === orderId);
    await expect.poll(find).toBeDefined();

    const { status, attempts } = (await find())!;
    return { status, statusCode: attempts[0].statusCode };
  };
}

test.each(['http', 'https'])("over %s, an order's own status line decides", async (protocol) => {
  const authority = await createAuthority();
  const identity = protocol === 'https' ? await authority.issue() : undefined;
  const place = await startServer(authority.file);

  async function check(name: string, packets: Packets, outcome: object) {
    const fresh = await startRawSupplier(packets, identity);
    expect.soft(await place(fresh.url), `${name}, on a new connection`).toEqual(outcome);
    expect.soft(fresh.requests, name).toEqual([0]);

    const kept = await startRawSupplier([OK], identity);
    await place(kept.url);
    kept.packets = packets;
    expect.soft(await place(kept.url), `${name}, on a kept connection`).toEqual(outcome);
    expect.soft(kept.requests, name).toEqual([0, 0]);
  }

  async function checkLeftover(packets: Packets) {
    const supplier = await startRawSupplier(packets, identity);
    await place(supplier.url);
    await expect.poll(() => supplier.connections[0].closed).toBe(true);

    supplier.packets = [GONE];
    expect
      .soft(await place(supplier.url), 'a leftover')
      .toEqual({ status: 'FAILED', statusCode: 410 });
  }

  const checkAll = (answers: Record<string, Packets>, status: string, statusCode: number | null) =>
    Object.entries(answers).map(([name, packets]) => check(name, packets, { status, statusCode }));

  await Promise.all([
    ...checkAll(sloppyAnswers(200), 'ACCEPTED', 200),
    ...checkAll(sloppyAnswers(410), 'FAILED', 410),
    ...checkAll({ 'a sloppy 503': [CONTINUE, 'HTTP/1.1 503\n\n', OK] }, 'PENDING', 503),
    ...checkAll(NO_ANSWERS, 'PENDING', null),
    ...LEFTOVERS.map(checkLeftover),
  ]);
});
