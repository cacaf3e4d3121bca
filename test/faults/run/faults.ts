import { setTimeout as pause } from 'node:timers/promises';
import type { OwnPostgres } from '../../support/own-postgres.js';
import { withClient } from '../../support/postgres-urls.js';
import type { Dice } from './dice.js';
import type { Replica } from './replica.js';

const MOST_ITEMS_PER_ROUND = 1000;

export interface Faults {
  kills: number;
  /** Every other one is a crash, starting with the first. */
  databaseRestarts: number;
  readOnlySpells: number;
}

type Fault = 'kill' | 'crash' | 'shutdown' | 'readOnly' | 'none';

/** One for each round. */
export function faultsOf(plan: Faults & { items: number }, dice: Dice): Fault[] {
  const faults = dice.shuffle('faults', [
    ...Array<Fault>(plan.kills).fill('kill'),
    ...Array.from({ length: plan.databaseRestarts }, (_, index): Fault =>
      index % 2 === 0 ? 'crash' : 'shutdown',
    ),
    ...Array<Fault>(plan.readOnlySpells).fill('readOnly'),
  ]);

  // At least one calm round comes first, so that the first fault finds work under way.
  const calmRounds = Math.max(1, Math.ceil(plan.items / MOST_ITEMS_PER_ROUND) - faults.length);
  return [...Array<Fault>(calmRounds).fill('none'), ...faults];
}

export async function strike(fault: Fault, victim: Replica, postgres: OwnPostgres, outage: number) {
  if (fault === 'none') return;
  if (fault === 'kill') return victim.kill();

  if (fault === 'readOnly') {
    await setReadOnly(postgres, 'on');
    await pause(outage);
    return setReadOnly(postgres, 'off');
  }

  await (fault === 'crash' ? postgres.crash() : postgres.stop());
  await pause(outage);
  await postgres.start();
}

/** As a provider does when a disk is full: open connections are read-only too. */
function setReadOnly({ url }: OwnPostgres, state: 'on' | 'off') {
  return withClient(url, async (client) => {
    await client.query(`alter system set default_transaction_read_only = ${state}`);
    await client.query('select pg_reload_conf()');
  });
}
