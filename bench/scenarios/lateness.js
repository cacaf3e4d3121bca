// Items come due at an even pace. Lateness is from an item's due time until the supplier has its order.
import { latenessOf } from '../harness/deliver.js';
import { QUEUES, startWarmSender } from './senders.js';

function trialOf(contender) {
  const run = async (bench) => {
    const sender = await startWarmSender(bench, contender);
    return latenessOf((await sender.paced()).timed);
  };
  return { work: 'lateness', contender, run };
}

export const ownLateness = trialOf('AutoStore');
const queues = QUEUES.map(trialOf);

export const lateness = {
  trials: [ownLateness, ...queues],

  targets(figure) {
    const toBest = (name) =>
      figure(ownLateness, name) / Math.min(...queues.map((queue) => figure(queue, name)));

    return [
      ['p50, to the best queue', toBest('p50 ms'), 'at most', 0.1],
      ['p99, to the best queue', toBest('p99 ms'), 'at most', 1],
      ['least lateness, ms', figure(ownLateness, 'least ms'), 'at least', 0],
    ];
  },
};
