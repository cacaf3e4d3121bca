import { expect, test } from 'vitest';
import { faultRun } from './run/fault-run.js';

const TIME_LIMIT = 180_000;

test(
  'through kills, a database crash, a read-only spell and bad suppliers, no order is lost, doubled or early',
  async () => {
    const plan = {
      seed: 1,
      items: 1000,
      kills: 3,
      databaseRestarts: 1,
      readOnlySpells: 1,
      unreliableSuppliers: true,
    };
    const { broken, figures } = await faultRun(plan);

    expect(broken).toEqual([]);
    expect(figures.acknowledged).toBe(plan.items);
    expect(Math.min(figures.failed, figures.reset, figures.hung)).toBeGreaterThan(0);
    expect(Math.min(figures.mailed, figures.approved, figures.received)).toBeGreaterThan(0);
  },
  TIME_LIMIT,
);

test(
  'with no faults, three replicas never repeat a POST',
  async () => {
    const plan = {
      seed: 2,
      items: 1000,
      kills: 0,
      databaseRestarts: 0,
      readOnlySpells: 0,
      unreliableSuppliers: false,
    };
    const { broken, figures } = await faultRun(plan);

    expect(broken).toEqual([]);
    expect(figures).toMatchObject({ acknowledged: plan.items, posts: figures.ordered, inDoubt: 0 });
  },
  TIME_LIMIT,
);
