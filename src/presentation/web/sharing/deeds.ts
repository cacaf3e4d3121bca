import type { ResultOf } from 'gql.tada';
import type { RecentEvents } from './operations.js';

export type Deed = Omit<ResultOf<typeof RecentEvents>['recentEvents'][number], 'cursor'>;

/** Who did what, as "bob added". Null for what nobody did, or what only follows from a deed. */
export function deedOf(event: Deed, ownId: string): string | null {
  const { actor } = event;
  const verb = verbOf(event);
  if (actor === null || verb === null) return null;

  return `${actor.userId === ownId ? 'You' : (actor.username ?? 'A former user')} ${verb}`;
}

function verbOf({ __typename: type, occurredAt, item }: Deed): string | null {
  switch (type) {
    case 'ItemAddedEvent':
      return 'added';
    case 'ItemUpdatedEvent':
      return 'changed';
    case 'ItemDeletedEvent':
      return 'deleted';
    case 'ItemExpiredEvent':
      return occurredAt < item.expirationDate ? 'used up' : 'gave a past date to';
    case 'OrderedEvent':
      return 'confirmed the order for';
    default:
      return null;
  }
}
