import { setTimeout as pause } from 'node:timers/promises';
import { onTestFinished, vi } from 'vitest';
import { FUTURE } from '../../support/app.js';
import { logIn } from '../../support/client.js';
import { type OwnPostgres, startOwnPostgres } from '../../support/own-postgres.js';
import { withClient } from '../../support/postgres-urls.js';
import { Attendant } from './attendant.js';
import { Dice } from './dice.js';
import { type Faults, faultsOf, strike } from './faults.js';
import { figuresOf } from './figures.js';
import { Owner } from './owner.js';
import { startPgBouncer } from './pgbouncer.js';
import { Replica } from './replica.js';
import { addTargets, type Targets } from './routes.js';
import { type Acknowledged, stock } from './stock.js';
import { startNotingMailbox } from './unreliable-mailbox.js';
import { type Post, startNotingSupplier } from './unreliable-supplier.js';
import { brokenPromises } from './verdict.js';

const REPLICAS = 3;
const BATCH_SIZE = 25;
/** Each round adds its share of the items over this many milliseconds, and has one fault. */
const ROUND_TIME = 1200;
/** A round waits for the requests of the one this far back, so that none pile up without end. */
const ROUNDS_UNDER_WAY = 4;
const LONGEST_OUTAGE = 3000;
const SETTLING = { timeout: 90_000, interval: 200 };

const SETTINGS = {
  RATE_LIMIT: '0',
  ORDER_RETRY_DELAYS: Array(20).fill('100ms').join(),
};
/** Short, so that a hung attempt ends soon. A run with no faults keeps the default. */
const ORDER_TIMEOUT = '2s';

export interface Plan extends Faults {
  seed: number;
  items: number;
  unreliableSuppliers: boolean;
  /** The path of a PgBouncer to go through. */
  pgBouncer?: string;
}

/**
 * Starts replicas together on an empty database. Two owners stock it and listen to their events,
 * while things are broken. Then waits for quiet, and judges what suppliers and owners saw.
 */
export async function faultRun(plan: Plan) {
  const startedAt = Date.now();
  const dice = new Dice(plan.seed);
  const postgres = await startOwnPostgres();
  const url = plan.pgBouncer ? await startPgBouncer(plan.pgBouncer, postgres) : postgres.url;

  const postsByName = new Map<string, Post[]>();
  const whims = plan.unreliableSuppliers ? dice : undefined;
  const supply = () => startNotingSupplier(postsByName, whims);
  const orderUrls = [(await supply()).url, (await supply()).url];

  const env = {
    ...SETTINGS,
    ...(await startNotingMailbox(postsByName, whims)).env,
    DATABASE_URL: url,
    ...(plan.unreliableSuppliers && { ORDER_TIMEOUT }),
  };
  const replicas = Array.from({ length: REPLICAS }, () => new Replica(env));
  await Promise.all(replicas.map((replica) => replica.up()));

  const over = new AbortController();
  const surprises: string[] = [];
  const note = (error: Error) => {
    if (!over.signal.aborted) surprises.push(error.message);
    return [];
  };
  onTestFinished(() => over.abort());

  const attendant = new Attendant(dice, note);
  const owners: Owner[] = [];
  const targets = new Map<Owner, Targets>();
  for (const name of ['admin', 'user']) {
    const client = await logIn(replicas[0].url!, name, name);
    const owner = new Owner(replicas, client.token!, over.signal);

    owners.push(owner);
    targets.set(owner, await addTargets(owner, orderUrls));
    owner
      .listen(await client.ask('{ eventCursor }'), (event) => attendant.hear(owner, event))
      .catch(note);
  }

  const faults = faultsOf(plan, dice);
  const batches = batchesOf(plan.items);
  const rounds: Promise<Acknowledged[][]>[] = [];

  for (const [round, fault] of faults.entries()) {
    const victim = dice.pick(`victim ${round}`, replicas);
    const stocking = [];

    await Promise.all([victim.up(), rounds.at(-ROUNDS_UNDER_WAY)]);

    for (const names of batches.splice(0, Math.ceil(batches.length / (faults.length - round)))) {
      const owner = dice.pick(`owner ${names[0]}`, owners);
      const moment = pause(dice.between(`moment ${names[0]}`, 0, ROUND_TIME));
      stocking.push(moment.then(() => stock(owner, dice, names, targets.get(owner)!)).catch(note));
    }
    rounds.push(Promise.all(stocking));

    await pause(dice.between(`fault ${round}`, ROUND_TIME / 2, ROUND_TIME));
    await strike(fault, victim, postgres, dice.between(`outage ${round}`, 0, LONGEST_OUTAGE));
  }

  const items = (await Promise.all(rounds)).flat(2);
  await vi.waitFor(() => requireQuiet(postgres, owners, attendant), SETTLING).catch(note);
  await Promise.all(replicas.map((replica) => replica.up()));
  const found = await takeStock(owners);

  over.abort();
  await Promise.all(replicas.map((replica) => replica.stop()));

  const evidence = {
    ...found,
    items,
    postsByName,
    approvedAt: attendant.approvedAt,
    heard: owners.flatMap(({ heard }) => heard),
  };
  const complaints = replicas.flatMap((replica) => replica.complaints);

  return {
    broken: [...surprises, ...complaints, ...brokenPromises(evidence)],
    figures: {
      seconds: Math.round((Date.now() - startedAt) / 1000),
      ...figuresOf(evidence),
      repeatedRequests: owners.reduce((sum, { counts }) => sum + counts.repeatedRequests, 0),
      resumptions: owners.reduce((sum, { counts }) => sum + counts.resumptions, 0),
    },
  };
}

function batchesOf(items: number) {
  const names = Array.from({ length: items }, (_, index) => `Item ${index}`);
  const batches = [];

  while (names.length > 0) batches.push(names.splice(0, BATCH_SIZE));
  return batches;
}

async function requireQuiet(postgres: OwnPostgres, owners: Owner[], attendant: Attendant) {
  // A task that ends during the query may make more work, which the query has not seen.
  const tasks = attendant.tasks.size;
  const heard = owners.reduce((sum, owner) => sum + owner.heard.length, 0);
  const { rows } = await withClient(postgres.url, (client) =>
    client.query(`
      select (select count(*)::int from items where expiration_date < '${FUTURE}') as items,
             (select count(*)::int from orders where status = 'PENDING' and hold is null) as orders,
             (select count(*)::int from events) - ${heard} as "unheard events"`),
  );
  const left = { ...rows[0], tasks };

  if (Object.values(left).some(Boolean)) throw new Error(`Left: ${JSON.stringify(left)}`);
}

/** What the owners find at the end, by the names of the items. */
async function takeStock(owners: Owner[]) {
  const holds = new Map<string, string>();
  const stocked = new Map<string, number>();

  for (const owner of owners) {
    for (const { hold, item } of await owner.readAll(
      'orders',
      'held: true',
      'hold item { name }',
    )) {
      holds.set(item.name, hold);
    }
    for (const { name } of await owner.readAll('items', '', 'name')) {
      stocked.set(name, (stocked.get(name) ?? 0) + 1);
    }
  }
  return { holds, stocked };
}
