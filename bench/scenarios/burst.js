// Very many items are due at one instant. The clock runs from then until the last order has come.
import { perSecond } from '../harness/statistics.js';
import { QUEUES, startWarmSender } from './senders.js';

export const RATE = 'orders/s';

function trialOf(contender) {
  const run = async (bench) => {
    const sender = await startWarmSender(bench, contender);
    const { start, cpu, deliveries } = await sender.burst();
    const microsecondsEach = (milliseconds) => (1000 * milliseconds) / deliveries.length;

    return {
      [RATE]: perSecond(deliveries.length, deliveries.at(-1).at - start),
      'ms to the first': deliveries[0].at - start,
      'µs of CPU each, sender': microsecondsEach(cpu.sender),
      'µs of CPU each, storage': microsecondsEach(cpu.storage),
    };
  };
  return { work: 'burst', contender, run };
}

export const ownBurst = trialOf('AutoStore');
const queues = QUEUES.map(trialOf);
const bare = trialOf('bare undici');

export const burst = {
  trials: [ownBurst, ...queues, bare],

  targets(figure) {
    const own = figure(ownBurst, RATE);
    const best = Math.max(...queues.map((queue) => figure(queue, RATE)));

    return [
      ['orders/s, to the best queue', own / best, 'at least', 1.2],
      // It has no target: two cores cannot come near it beside a durable write.
      ['orders/s, to bare undici', own / figure(bare, RATE)],
    ];
  },
};
