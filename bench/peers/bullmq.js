import { Queue, Worker } from 'bullmq';
import { Redis } from 'ioredis';
import { CONNECTIONS } from '../sizes.js';
import { crash, postOrder, setting, takeJobs } from './sending.js';

const QUEUE = 'orders';

const WORK = {
  // One job for each connection. More only wait for one.
  concurrency: setting('concurrency', CONNECTIONS),
  removeOnComplete: { count: 0 },
};

const connect = () => new Redis({ path: process.env.REDIS_SOCKET, maxRetriesPerRequest: null });
const queue = new Queue(QUEUE, { connection: connect() });
const worker = new Worker(QUEUE, ({ data }) => postOrder(data), { ...WORK, connection: connect() });

worker.on('error', crash).on('failed', (_job, error) => crash(error));
await worker.waitUntilReady();

takeJobs({
  add(jobs) {
    // A delay counts from the job's timestamp, so giving both makes the due time exact.
    const timestamp = Date.now();
    const delayOf = (job) => Math.max(0, Date.parse(job.expirationDate) - timestamp);

    return queue.addBulk(
      jobs.map((job) => ({ name: 'order', data: job, opts: { timestamp, delay: delayOf(job) } })),
    );
  },
  countUnfinished: () => queue.getJobCountByTypes('delayed', 'waiting', 'active', 'failed'),
});
