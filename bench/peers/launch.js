// Starts each peer as a process of its own, and gives it the shape that AutoStore has in a trial.
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { toInput } from '../autostore/client.js';
import { JWT_SECRET } from '../autostore/server.js';
import { startProcess } from '../harness/processes.js';
import { inBatches, waitFor } from '../harness/waiting.js';
import { startRedis } from './redis.js';

const BATCH = 1000;

const timed = (work) => work();

export const SENDERS = {
  'pg-boss': (bench) => startOnPostgres(bench, 'pg-boss'),
  'graphile-worker': (bench) => startOnPostgres(bench, 'graphile-worker'),
  BullMQ: async (bench) => startSender(bench, 'bullmq', { REDIS_SOCKET: await startRedis(bench) }),
  'bare undici': (bench) => startSender(bench, 'bare-undici'),
};

export async function startApiPeer(name, database) {
  const peer = startPeer(name, { DATABASE_URL: database.url, JWT_SECRET });
  return { port: await peer.nextMessage(), timed };
}

async function startOnPostgres(bench, name) {
  const database = await bench.postgres.scratchDatabase();
  const sender = await startSender(bench, name, { DATABASE_URL: database.url });
  return { ...sender, analyze: () => database.query('analyze') };
}

async function startSender(bench, name, env) {
  const peer = startPeer(name, { ...bench.peerSettings, ...env, ORDER_URL: bench.receiver.url });
  await peer.nextMessage();

  return {
    pid: peer.pid,
    timed,
    async add(items) {
      for (const item of items) item.id = randomUUID();
      for (const batch of inBatches(items, BATCH)) await peer.ask({ add: batch.map(toJob) });
    },
    check: () => waitFor(`${name} to finish its jobs`, async () => (await peer.ask({})) === 0),
  };
}

function startPeer(name, env) {
  const file = join(import.meta.dirname, `${name}.js`);
  return startProcess(name, process.execPath, [file], { env, ipc: true });
}

/** The job holds the whole order, so a peer has no item to look up or delete. */
function toJob(item) {
  const { name, expirationDate, orderUrl } = toInput(item);

  return {
    orderId: randomUUID(),
    itemId: item.id,
    itemName: name,
    quantity: 1,
    expirationDate,
    orderUrl,
    userId: item.owner.id,
  };
}
