import type { HeardEvent } from './owner.js';
import { ASKING, RECEIVED } from './routes.js';
import type { Acknowledged } from './stock.js';
import type { Post } from './unreliable-supplier.js';

export interface Evidence {
  items: Acknowledged[];
  heard: HeardEvent[];
  // The rest are by the item's name.
  postsByName: Map<string, Post[]>;
  approvedAt: Map<string, number>;
  /** Of the orders that are held at the end. */
  holds: Map<string, string>;
  /** How many items are in the store at the end. */
  stocked: Map<string, number>;
}

const EVENTS_OF_DELETED = 'ItemAddedEvent ItemDeletedEvent';
const EVENTS_OF_HELD = 'ItemAddedEvent ItemExpiredEvent';
const EVENTS_OF_ORDERED = 'ItemAddedEvent ItemExpiredEvent OrderedEvent';
const EVENTS_OF_ORDERED_AHEAD = 'ItemAddedEvent OrderedEvent ItemExpiredEvent';
const HELD = ' OrderHeldEvent';

export const isAccepted = ({ answer, cutAt }: Post) =>
  answer.startsWith('accept') && cutAt === undefined;

/** Only a plain refusal says that the supplier has not taken it. */
export const mayHaveTaken = ({ answer }: Post) => answer !== 'refuse';

/** One line for each promise that was broken, judged only by what suppliers and users saw. */
export function brokenPromises(evidence: Evidence) {
  const { items, postsByName, heard } = evidence;
  const stories = storiesByItem(heard);
  const known = new Set(items.map(({ name }) => name));
  const strangers = [...postsByName.keys()].filter((name) => !known.has(name));
  const repeatedEvents = heard.length - new Set(heard.map(({ cursor }) => cursor)).size;

  return [
    ...items.flatMap((item) =>
      faultsOf(item, stories.get(item.id) ?? '', evidence).map(
        (fault) => `${item.name} (${item.route}) ${fault}`,
      ),
    ),
    ...strangers.map((name) => `${name} was ordered, but never acknowledged`),
    ...(repeatedEvents > 0 ? [`${repeatedEvents} events were heard again`] : []),
  ];
}

function faultsOf({ name, route, fate, dueAt }: Acknowledged, story: string, evidence: Evidence) {
  const posts = evidence.postsByName.get(name) ?? [];
  const hold = evidence.holds.get(name);
  const approvedAt = route === 'approval' ? (evidence.approvedAt.get(name) ?? Infinity) : 0;
  const stocked = evidence.stocked.get(name) ?? 0;

  const asks = ASKING.includes(route);
  const isDeleted = fate === 'unknown' ? story === EVENTS_OF_DELETED : fate === 'deleted';
  const isOrdered = !isDeleted && hold === undefined;
  const rightHold = approvedAt === Infinity ? 'APPROVAL' : asks && 'UNKNOWN_OUTCOME';

  const ordered = route === 'ahead' ? EVENTS_OF_ORDERED_AHEAD : EVENTS_OF_ORDERED;
  const rightStory = isDeleted ? EVENTS_OF_DELETED : isOrdered ? ordered : EVENTS_OF_HELD;

  return [
    isDeleted && posts.length > 0 && 'was ordered, though deleted',
    isOrdered && route !== 'list' && !posts.some(isAccepted) && 'was lost',
    posts.some(({ at }) => at < dueAt) && 'was ordered early',
    posts.some(({ at }) => at < approvedAt) && 'was sent while it was held',
    asks && posts.slice(0, -1).some(mayHaveTaken) && 'was sent again, though it may have arrived',
    new Set(posts.flatMap(({ ids }) => ids)).size > 1 && 'was ordered under several ids',
    new Set(posts.map(({ body }) => body)).size > 1 && 'was sent with several bodies',
    hold !== undefined && hold !== rightHold && `is held for ${hold}`,
    hold !== undefined && !story.includes(HELD) && 'was held with no event',
    stocked !== Number(isOrdered && RECEIVED.includes(route)) && `left ${stocked} in the store`,
    (asks ? story.replaceAll(HELD, '') : story) !== rightStory && `had the events "${story}"`,
  ].filter((fault) => fault !== false);
}

/** Updates are left out: one whose answer was lost is made twice, and rightly heard twice. */
function storiesByItem(heard: HeardEvent[]) {
  const stories = new Map<string, string>();

  for (const { __typename: type, item } of heard) {
    if (type === 'ItemUpdatedEvent') continue;
    stories.set(item.id, `${stories.get(item.id) ?? ''} ${type}`.trim());
  }
  return stories;
}
