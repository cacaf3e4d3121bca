import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { SCENARIOS } from './scenarios/all.js';
import { FULL, QUICK } from './sizes.js';

const NAMES = Object.keys(SCENARIOS);

export const USAGE = `Usage: npm run bench -- [options] [scenario ...]

Scenarios, all by default: ${NAMES.join(' ')}

  --quick           small sizes and one round
  --rounds N        rounds to take the median of (default ${FULL.rounds})
  --only-autostore  leave out the peers, and the targets that need them
  --json            print JSON, with the figures of every round
  --cpu-prof DIR    write a CPU profile of AutoStore for each timed part
  --env NAME=VALUE  a further setting for AutoStore; may be repeated
  --peer NAME=VALUE another value for a setting of the queues, such as batchSize; may be repeated
  --help            print this`;

const FLAGS = {
  quick: { type: 'boolean', default: false },
  rounds: { type: 'string' },
  'only-autostore': { type: 'boolean', default: false },
  json: { type: 'boolean', default: false },
  'cpu-prof': { type: 'string' },
  env: { type: 'string', multiple: true, default: [] },
  peer: { type: 'string', multiple: true, default: [] },
  help: { type: 'boolean', default: false },
};

export function readOptions(args) {
  const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
  const { rounds: defaultRounds, ...sizes } = values.quick ? QUICK : FULL;

  const unknown = positionals.find((name) => !NAMES.includes(name));
  if (unknown !== undefined) throw new Error(`There is no scenario "${unknown}".`);

  const rounds = Number(values.rounds ?? defaultRounds);
  if (!Number.isInteger(rounds) || rounds < 1) {
    throw new Error(`--rounds is "${values.rounds}". It must be a whole number, 1 or more.`);
  }

  return {
    scenarios: NAMES.filter((name) => positionals.length === 0 || positionals.includes(name)),
    sizes,
    rounds,
    quick: values.quick,
    json: values.json,
    help: values.help,
    onlyAutoStore: values['only-autostore'],
    profileFolder: values['cpu-prof'] ? resolve(values['cpu-prof']) : null,
    settings: Object.fromEntries(values.env.map(readSetting)),
    peerSettings: Object.fromEntries(values.peer.map(readSetting)),
  };
}

function readSetting(text) {
  const match = /^(\w+)=(.*)$/.exec(text);
  if (match === null) throw new Error(`A setting is "${text}". It must be NAME=VALUE.`);
  return [match[1], match[2]];
}
