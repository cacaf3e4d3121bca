import { graphql, type ResultOf } from 'gql.tada';
import { createContext } from 'preact';
import { useContext } from 'preact/hooks';

export const Me = graphql(`
  query Me {
    me {
      id
      username
      timeZone
      remindDaysBefore
      notifyUrl
      digest
      calendarUrl
      hasPassword
    }
    store {
      ownerId
      ownerName
      role
      isShared
      timeZone
      remindDaysBefore
    }
    stores {
      ownerId
      ownerName
      role
    }
    destinations {
      id
      name
      kind
      takesNotices
      needsApproval
      confirmsReceipt
    }
  }
`);

export type Account = ResultOf<typeof Me>['me'];

export type Store = ResultOf<typeof Me>['store'];

/** What every view knows of a destination, so that it can be named and picked. */
export type KnownDestination = ResultOf<typeof Me>['destinations'][number];

export const AccountContext = createContext<ResultOf<typeof Me> | null>(null);

function useWorkspace(): ResultOf<typeof Me> {
  const workspace = useContext(AccountContext);

  if (workspace === null) throw new Error('The account is known only inside the workspace.');
  return workspace;
}

export function useAccount(): Account {
  return useWorkspace().me;
}

/** The one that the page works in. Dates are in its zone. */
export function useStore(): Store {
  return useWorkspace().store;
}

/** The user's own first. */
export function useStores(): ResultOf<typeof Me>['stores'] {
  return useWorkspace().stores;
}

/** Oldest first. */
export function useDestinations(): KnownDestination[] {
  return useWorkspace().destinations;
}
