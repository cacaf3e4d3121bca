import { ADD_DESTINATION } from '../../support/destinations.js';
import type { Dice } from './dice.js';
import type { Owner } from './owner.js';

/** The ways that an item's order can take, each with its share of a hundred items. */
const SHARES = { url: 55, resends: 10, asks: 15, mail: 8, ahead: 5, approval: 4, list: 3 };
const ROUTES = Object.entries(SHARES).flatMap(([route, share]) =>
  Array<Route>(share).fill(route as Route),
);

export type Route = keyof typeof SHARES;

/** The order URLs to choose from. */
export type Targets = Record<Route, string[]>;

/** These hold an order that may have arrived. */
export const ASKING: Route[] = ['asks', 'mail', 'approval'];

/** Their goods are awaited, and then received. */
export const RECEIVED: Route[] = ['approval', 'list'];

export function routeOf(dice: Dice, name: string) {
  return dice.pick(`route ${name}`, ROUTES);
}

/** Gives the owner a destination for each route that needs one. */
export async function addTargets(owner: Owner, urls: string[]): Promise<Targets> {
  const add = async (name: Route, input: object) => {
    const { data } = await owner.ask(ADD_DESTINATION, { input: { name, ...input } });
    return [`destination:${data.addDestination.destination.id}`];
  };
  const resends = await add('resends', { url: urls[0], whenUnsure: 'RESEND' });

  return {
    url: urls,
    resends,
    ahead: [...urls, ...resends],
    asks: await add('asks', { url: urls[1] }),
    mail: await add('mail', { email: 'orders@pharmacy.example' }),
    approval: await add('approval', { url: urls[0], needsApproval: true, confirmsReceipt: true }),
    list: await add('list', { kind: 'LIST' }),
  };
}
