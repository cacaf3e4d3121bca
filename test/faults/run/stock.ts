import { setTimeout as pause } from 'node:timers/promises';
import { vi } from 'vitest';
import { DAY } from '../../../src/domain/time.js';
import type { Dice } from './dice.js';
import type { Owner } from './owner.js';
import { type Route, routeOf, type Targets } from './routes.js';

/** Milliseconds from an item's add to its expiry. Some have expired already. */
const LIFE = { shortest: -200, longest: 2000 };
const SHARE_DELETED = 0.04;
const SHARE_POSTPONED = 0.04;
const POSTPONEMENT = 1000;
/** A change is sent up to this long before the expiry, so that the two race. */
const RACE_WINDOW = 60;
/** The run waits for its subscribers, or in a long one they would fall ever further behind. */
const HEARING = { timeout: 90_000, interval: 100 };

const ADD = `mutation ($inputs: [AddItemInput!]!, $key: String) {
  addItems(inputs: $inputs, idempotencyKey: $key) { items { id } }
}`;
const DELETE = 'mutation ($id: ID!) { deleteItem(id: $id) { id } }';
const POSTPONE = `mutation ($id: ID!, $date: String!) {
  updateItem(id: $id, input: { expirationDate: $date }) { item { id } }
}`;

/** What the API has promised about an item. */
export interface Acknowledged {
  id: string;
  name: string;
  route: Route;
  addedAt: number;
  dueAt: number;
  /** Unknown if the answer to a delete was lost, and the repeat found the item gone. */
  fate: 'order' | 'deleted' | 'unknown';
}

/** Adds items in one request, and deletes or postpones a few of them just as they expire. */
export async function stock(owner: Owner, dice: Dice, names: string[], targets: Targets) {
  const items = await owner.inTurn(() => add(owner, dice, names, targets));

  await Promise.all(items.map((item) => change(owner, dice, item)));
  await vi.waitUntil(() => owner.itemsHeardOf.has(items[0].id), HEARING);
  return items;
}

async function add(owner: Owner, dice: Dice, names: string[], targets: Targets) {
  const now = Date.now();
  const inputs = names.map((name) => {
    const life = dice.between(`life ${name}`, LIFE.shortest, LIFE.longest);
    const route = routeOf(dice, name);
    const orderUrl = dice.pick(`supplier ${name}`, targets[route]);
    const orderDaysBefore = route === 'ahead' ? 1 : 0;
    const expirationDate = new Date(now + life + orderDaysBefore * DAY).toISOString();

    return { name, orderUrl, expirationDate, orderDaysBefore };
  });

  const { data } = await owner.ask(ADD, { inputs, key: names[0] });
  return inputs.map(({ name, expirationDate, orderDaysBefore }, index): Acknowledged => {
    const { id } = data.addItems.items[index];
    const dueAt = Date.parse(expirationDate) - orderDaysBefore * DAY;

    return { id, name, route: routeOf(dice, name), addedAt: Date.now(), dueAt, fate: 'order' };
  });
}

async function change(owner: Owner, dice: Dice, item: Acknowledged) {
  const roll = dice.roll(`change ${item.name}`);
  // What is ordered ahead stays in the store, so no reply would tell who won the race.
  if (item.route === 'ahead' || roll >= SHARE_DELETED + SHARE_POSTPONED) return;

  const changeAt = item.dueAt - dice.between(`race ${item.name}`, 0, RACE_WINDOW);
  await pause(Math.max(0, changeAt - Date.now()));

  if (roll < SHARE_DELETED) {
    const { data, wasRepeated } = await owner.ask(DELETE, { id: item.id });
    if (data) item.fate = 'deleted';
    else if (wasRepeated) item.fate = 'unknown';
  } else {
    const date = new Date(item.dueAt + POSTPONEMENT);
    const { data } = await owner.ask(POSTPONE, { id: item.id, date: date.toISOString() });
    if (data) item.dueAt = date.getTime();
  }
}
