import { PgBoss } from 'pg-boss';
import { crash, postOrder, setting, takeJobs } from './sending.js';

const QUEUE = 'orders';

const WORK = {
  batchSize: setting('batchSize', 500),
  // While one worker fetches or completes its batch, the other keeps the connections busy.
  localConcurrency: setting('localConcurrency', 2),
  burstWhenBatchFull: true,
  // The shortest that it allows. NOTIFY does not wake it for a job that comes due later.
  pollingIntervalSeconds: 0.5,
};

const boss = new PgBoss(process.env.DATABASE_URL);
boss.on('error', crash);

await boss.start();
await boss.createQueue(QUEUE);
await boss.work(QUEUE, WORK, (jobs) =>
  Promise.all(jobs.map(({ data }) => postOrder(data))).then(() => undefined, crash),
);

takeJobs({
  add: (jobs) =>
    boss.insert(
      QUEUE,
      jobs.map((data) => ({ data, startAfter: data.expirationDate })),
    ),

  async countUnfinished() {
    const statement = "select count(*)::int from pgboss.job where state <> 'completed'";
    return (await boss.getDb().executeSql(statement)).rows[0].count;
  },
});
