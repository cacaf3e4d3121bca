// One owner has very many orders waiting for a slow supplier. Then another has a few for the same one.
import assert from 'node:assert/strict';
import { setTimeout as pause } from 'node:timers/promises';
import { makeItems } from '../harness/deliver.js';
import { startReceiver } from '../harness/receiver.js';
import { waitFor } from '../harness/waiting.js';
import { CONNECTIONS } from '../sizes.js';
import { startWarmSender } from './senders.js';

const FEW = 10;

async function run(bench) {
  const { hungOrders, slowAnswer } = bench.sizes;
  const { client, owners } = await startWarmSender(bench, 'AutoStore');
  const supplier = await startReceiver({ answersAfter: slowAnswer });
  const [busy, other] = owners;

  await client.addItems(makeItems(hungOrders, [busy], supplier.url, () => Date.now()));
  await supplier.receive(CONNECTIONS, Date.now());
  await pause(slowAnswer / 3);

  const dueAt = Date.now() + slowAnswer / 3;
  await client.addItems(makeItems(FEW, [other], supplier.url, () => dueAt));

  const arrivals = [];
  const isOthers = ({ body }) => JSON.parse(body).userId === other.id;
  await waitFor("the other owner's orders", () => {
    arrivals.push(...supplier.take().filter(({ at }) => at >= dueAt));
    return arrivals.filter(isOthers).length >= FEW;
  });

  const own = arrivals.filter(isOthers);
  assert.equal(new Set(own.map(({ body }) => body)).size, FEW);

  return {
    'sockets that went to others first': arrivals.findIndex(isOthers),
    'ms to the first': own[0].at - dueAt,
    'ms to the last': own.at(-1).at - dueAt,
    'answer times to the last': (own.at(-1).at - dueAt) / slowAnswer,
  };
}

const trial = { work: "behind another owner's backlog", contender: 'AutoStore', run };

export const turns = {
  trials: [trial],

  targets: (figure) => [
    [
      'sockets that went to others first',
      figure(trial, 'sockets that went to others first'),
      'at most',
      0,
    ],
    [
      "wait for the last, to the supplier's time",
      figure(trial, 'answer times to the last'),
      'at most',
      1,
    ],
  ],
};
