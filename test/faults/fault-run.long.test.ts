import { expect, test } from 'vitest';
import { faultRun, type Plan } from './run/fault-run.js';

const TIME_LIMIT = 45 * 60_000;

/** FAULTS_SEED picks another run, and FAULTS_KILLS its length. FAULTS_PGBOUNCER is the path of a PgBouncer to go through. */
const { FAULTS_SEED = '1', FAULTS_KILLS = '200', FAULTS_PGBOUNCER } = process.env;
const common = { seed: Number(FAULTS_SEED), pgBouncer: FAULTS_PGBOUNCER };

async function runAndReport(plan: Plan) {
  const { broken, figures } = await faultRun(plan);

  process.stdout.write(`${JSON.stringify({ plan, figures, broken: broken.length }, null, 2)}\n`);
  expect(broken).toEqual([]);
  expect(figures.acknowledged).toBe(plan.items);
  return figures;
}

test(
  `through ${FAULTS_KILLS} kills, database restarts, read-only spells and bad suppliers, no order is lost, doubled or early`,
  async () => {
    const kills = Number(FAULTS_KILLS);
    const outages = Math.ceil(kills / 20);
    const faults = {
      items: 1000 * kills,
      kills,
      databaseRestarts: outages,
      readOnlySpells: outages,
      unreliableSuppliers: true,
    };
    const figures = await runAndReport({ ...common, ...faults });

    // The faults must have hit something.
    expect(figures.resendAfterCutMs.count).toBeGreaterThan(0);
    expect(figures.inDoubt).toBeGreaterThan(0);
    expect(figures.resumptions).toBeGreaterThan(0);
  },
  TIME_LIMIT,
);

test(
  'with no faults, no POST repeats among 20,000 items',
  async () => {
    const faults = {
      items: 20_000,
      kills: 0,
      databaseRestarts: 0,
      readOnlySpells: 0,
      unreliableSuppliers: false,
    };
    const figures = await runAndReport({ ...common, ...faults });

    expect(figures).toMatchObject({ posts: figures.ordered, inDoubt: 0 });
  },
  TIME_LIMIT,
);
