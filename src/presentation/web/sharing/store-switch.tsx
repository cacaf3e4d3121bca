import type { VNode } from 'preact';
import { switchStore } from '../api/store-owner.js';
import { useAccount, useStore, useStores } from '../session/account.js';

/** For someone who has only their own store, it is just their name. */
export function StoreSwitch(): VNode {
  const { id, username } = useAccount();
  const { ownerId } = useStore();
  const stores = useStores();

  if (stores.length === 1) return <span class="username">{username}</span>;

  return (
    <select
      class="store-switch"
      aria-label="Store"
      value={ownerId}
      onChange={({ currentTarget: { value } }) => switchStore(value === id ? null : value)}
    >
      {stores.map((store) => (
        <option key={store.ownerId} value={store.ownerId}>
          {store.ownerId === id ? 'My store' : `${store.ownerName}’s store`}
        </option>
      ))}
    </select>
  );
}
