import {
  changeRole,
  leaveStore,
  listMembers,
  listStores,
  type Member,
  removeMember,
} from '../../../application/sharing/members.js';
import type { Actor, Role } from '../../../domain/sharing.js';
import { builder } from '../builder.js';
import { accountOf, actorOf, ownerOf } from '../context.js';
import { inStore, ownAccount } from '../rights.js';

const USER_ID = { description: "The member's `userId`.", required: true } as const;

export const RoleType = builder.enumType('Role', {
  description: 'What a user may do in a store. Each may do all that a lower one may.',
  values: {
    VIEWER: { description: 'Reads. Of a plain order URL, a member sees only the origin.' },
    EDITOR: {
      description:
        "Also adds, changes, uses up and receives items, which go to the owner's destinations.",
    },
    MANAGER: { description: 'Also approves, retries and cancels orders, and edits destinations.' },
    OWNER: { description: 'Alone has members, settings, secrets and plain order URLs.' },
  } satisfies Record<Role, unknown>,
});

export const StoreType = builder.objectRef<Actor>('Store').implement({
  description: "An owner's items, orders and destinations, and your role there.",
  fields: (t) => ({
    ownerId: t.id({
      description: 'For the header `AutoStore-Owner`, or `owner` in `connectionParams`.',
      resolve: ({ owner }) => owner.id,
    }),
    ownerName: t.string({ description: 'Whose it is.', resolve: ({ owner }) => owner.username }),
    role: t.expose('role', { description: 'Yours.', type: RoleType }),
    isShared: t.boolean({
      description: 'Whether it has any member.',
      resolve: async ({ owner, role }, _, { ports }) =>
        role !== 'OWNER' || (await listMembers(ports, owner)).length > 0,
    }),
    timeZone: t.string({
      description: "The owner's, in which its dates are read.",
      resolve: ({ owner }) => owner.timeZone,
    }),
    remindDaysBefore: t.intList({
      description: "The owner's, for items with no list of their own.",
      resolve: ({ owner }) => owner.remindDaysBefore,
    }),
  }),
});

const MemberType = builder.objectRef<Member>('Member').implement({
  description: 'A user with whom you share your store.',
  fields: (t) => ({
    userId: t.exposeID('userId', { description: 'Their id. A name need not be unique.' }),
    username: t.exposeString('username', { description: 'The name that they go by.' }),
    role: t.expose('role', { description: 'What they may do.', type: RoleType }),
    joinedAt: t.string({
      description: 'When they accepted, in UTC.',
      resolve: ({ createdAt }) => createdAt.toISOString(),
    }),
  }),
});

const MemberPayload = builder.objectRef<Member>('MemberPayload').implement({
  description: 'The result of changing a member.',
  fields: (t) => ({
    member: t.field({ description: 'As they are now.', type: MemberType, resolve: (it) => it }),
  }),
});

const RemovePayload = builder.objectRef<{ userId: string }>('RemoveMemberPayload').implement({
  description: 'They are a member no longer. What they added stays.',
  fields: (t) => ({ userId: t.exposeID('userId', { description: 'Who it was.' }) }),
});

const LeavePayload = builder.objectRef<{ ownerId: string }>('LeaveStorePayload').implement({
  description: 'You are a member no longer. What you added stays.',
  fields: (t) => ({ ownerId: t.exposeID('ownerId', { description: 'Whose store it is.' }) }),
});

builder.queryFields((t) => ({
  store: t.field({
    description: 'The store that this request works in.',
    type: StoreType,
    resolve: (_, __, context) => actorOf(context),
  }),
  stores: t.field({
    ...ownAccount('read'),
    description: 'Your own store, and then those that are shared with you.',
    type: [StoreType],
    resolve: (_, __, context) => listStores(...accountOf(context)),
  }),
  members: t.field({
    ...inStore('OWNER', 'read'),
    description: 'Those with whom you share your store, in the order in which they joined.',
    type: [MemberType],
    resolve: (_, __, context) => listMembers(context.ports, ownerOf(context)),
  }),
}));

builder.mutationFields((t) => ({
  changeMemberRole: t.field({
    ...inStore('OWNER', 'login'),
    description: 'Gives a member another role, and ends their subscriptions. Closed to API tokens.',
    type: MemberPayload,
    args: {
      userId: t.arg.id(USER_ID),
      role: t.arg({ description: 'Any but `OWNER`.', type: RoleType, required: true }),
    },
    resolve: (_, { userId, role }, context) =>
      changeRole(context.ports, ownerOf(context), userId.toLowerCase(), role),
  }),
  removeMember: t.field({
    description: "Ends a member's requests and subscriptions in your store, within two seconds.",
    type: RemovePayload,
    args: { userId: t.arg.id(USER_ID) },
    resolve: async (_, { userId }, context) => {
      await removeMember(context.ports, ownerOf(context), userId);
      return { userId };
    },
  }),
  leaveStore: t.field({
    ...ownAccount('write'),
    description: "Ends your membership of another owner's store.",
    type: LeavePayload,
    args: { ownerId: t.arg.id({ description: 'Whose it is.', required: true }) },
    resolve: async (_, { ownerId }, context) => {
      await leaveStore(...accountOf(context), ownerId);
      return { ownerId };
    },
  }),
}));
