// Very many of one owner's items are due at one instant. Other owners have one due then, and just after.
import { setTimeout as pause } from 'node:timers/promises';
import { setClock } from '../harness/clock.js';
import { AddedTooLate, checkDeliveries, makeItems } from '../harness/deliver.js';
import { startWarmSender } from './senders.js';

const JUST_AFTER = 50;
/** Milliseconds. They are doubled if they turn out too few. */
const TIME_TO_ADD_EACH = 0.15;
const REST = 1000;

async function run(bench) {
  const { receiver, sizes, patience } = bench;
  const { sender, owners } = await startWarmSender(bench, 'AutoStore');
  const start = Date.now() + Math.ceil((2 * REST + sizes.crowd * TIME_TO_ADD_EACH) * patience);

  const many = makeItems(sizes.crowd, [owners[0]], receiver.url, () => start);
  const [together] = makeItems(1, [owners[1]], receiver.url, () => start);
  const [after] = makeItems(1, [owners[2]], receiver.url, () => start + JUST_AFTER);
  const items = [...many, together, after];

  await sender.add(items);
  await sender.analyze();
  globalThis.gc();
  setClock();
  if (Date.now() > start - REST) throw new AddedTooLate('The items took too long to add.');

  await pause(start - REST - Date.now());
  await sender.timed(() => receiver.receive(items.length, after.dueAt));

  const deliveries = await checkDeliveries(receiver, sender, items);
  const latenessOf = (item) => deliveries.find((each) => each.item === item).at - item.dueAt;
  return { 'due with it, ms': latenessOf(together), 'due just after it, ms': latenessOf(after) };
}

const trial = { work: "lateness beside another owner's crowd", contender: 'AutoStore', run };

export const crowd = {
  trials: [trial],

  targets: (figure) =>
    ['due with it, ms', 'due just after it, ms'].map((name) => [
      name,
      figure(trial, name),
      'under',
      100,
    ]),
};
