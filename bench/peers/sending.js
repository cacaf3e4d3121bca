// What the processes that send orders have in common.
import { Pool } from 'undici';
import { CONNECTIONS } from '../sizes.js';

const { origin, pathname } = new URL(process.env.ORDER_URL);
const pool = new Pool(origin, { connections: CONNECTIONS });

/** A queue's setting, unless `--peer` gives another value for it. */
export const setting = (name, usual) => Number(process.env[name] ?? usual);

/** The body that AutoStore sends, but unsigned, and with no check of the address. */
export async function postOrder(job) {
  const { statusCode, body } = await pool.request({
    method: 'POST',
    path: pathname,
    headers: { 'content-type': 'application/json', 'idempotency-key': job.orderId },
    body: JSON.stringify({ type: 'order', ...job, timestamp: new Date().toISOString() }),
  });

  await body.dump();
  if (statusCode !== 204) throw new Error(`The supplier answered ${statusCode}.`);
}

/** Says that the peer is ready, and answers the benchmark from then on. */
export function takeJobs({ add, countUnfinished }) {
  process.on('message', async (message) => {
    if (message.add === undefined) return process.send(await countUnfinished());

    await add(message.add);
    process.send('added');
  });
  process.on('disconnect', () => process.exit());
  process.send('ready');
}

export function crash(error) {
  console.error(error);
  process.exit(1);
}
