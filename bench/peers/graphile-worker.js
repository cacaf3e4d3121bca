import { Logger, makeWorkerUtils, run } from 'graphile-worker';
import { CONNECTIONS } from '../sizes.js';
import { crash, postOrder, setting, takeJobs } from './sending.js';

const connectionString = process.env.DATABASE_URL;

// It would otherwise write a line for every job.
const logger = new Logger(() => (level, message) => {
  if (level === 'error') crash(message);
});

const worker = {
  connectionString,
  concurrentJobs: setting('concurrentJobs', 2 * CONNECTIONS),
  maxPoolSize: CONNECTIONS + 2,
  pollInterval: setting('pollInterval', 50),
  // Jobs are fetched and completed in batches, as its "Performance" page advises.
  localQueue: { size: setting('localQueue', 2000) },
  completeJobBatchDelay: setting('completeJobBatchDelay', 20),
  failJobBatchDelay: 0,
};

await run({
  preset: { worker },
  taskList: { order: postOrder },
  crontab: '',
  logger,
  noHandleSignals: true,
});
const utils = await makeWorkerUtils({ connectionString, logger });

takeJobs({
  add: (jobs) =>
    utils.addJobs(
      jobs.map((job) => ({
        identifier: 'order',
        payload: job,
        runAt: new Date(job.expirationDate),
      })),
    ),

  countUnfinished: () =>
    utils.withPgClient(async (client) => {
      const { rows } = await client.query('select count(*)::int from graphile_worker.jobs');
      return rows[0].count;
    }),
});
