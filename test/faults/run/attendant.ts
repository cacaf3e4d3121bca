import { setTimeout as pause } from 'node:timers/promises';
import { FUTURE } from '../../support/app.js';
import type { Dice } from './dice.js';
import type { HeardEvent, Owner } from './owner.js';
import { routeOf } from './routes.js';

const SHARE_APPROVED = 0.75;
const LONGEST_HESITATION = 1000;

const APPROVE = 'mutation ($id: ID!) { approveOrders(ids: [$id]) { orders { id } } }';
const USE_UP = 'mutation ($id: ID!) { useUpItem(id: $id) { item { id } } }';
const RECEIVE = `mutation ($id: ID!) {
  receiveOrder(id: $id, expirationDate: "${FUTURE}") { order { id } }
}`;

/**
 * The person who answers events: approves most orders, receives goods, and uses up what was ordered
 * ahead. An order in doubt is left alone, so that any second sending is AutoStore's.
 */
export class Attendant {
  /** By the item's name: just before its approval was first asked for. */
  readonly approvedAt = new Map<string, number>();
  readonly tasks = new Set<Promise<unknown>>();

  constructor(
    private readonly dice: Dice,
    private readonly onError: (error: Error) => unknown,
  ) {}

  hear(owner: Owner, event: HeardEvent) {
    const task = this.answer(owner, event)
      .catch(this.onError)
      .finally(() => this.tasks.delete(task));

    this.tasks.add(task);
  }

  private async answer(owner: Owner, { __typename: type, item, order }: HeardEvent) {
    const { dice, approvedAt } = this;
    const { name } = item;

    if (order?.hold === 'APPROVAL' && dice.roll(`approve ${name}`) < SHARE_APPROVED) {
      await pause(dice.between(`hesitation ${name}`, 0, LONGEST_HESITATION));
      if (!approvedAt.has(name)) approvedAt.set(name, Date.now());
      await owner.ask(APPROVE, { id: order.id });
    }

    if (type !== 'OrderedEvent') return;
    if (order?.isAwaited) await owner.ask(RECEIVE, { id: order.id });
    if (routeOf(dice, name) === 'ahead') await owner.ask(USE_UP, { id: item.id });
  }
}
