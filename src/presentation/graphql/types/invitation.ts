import {
  acceptInvitation,
  createInvitation,
  listInvitations,
  readInvitation,
  withdrawInvitation,
} from '../../../application/sharing/invitations.js';
import { type Actor, type Invitation, INVITATION_DAYS } from '../../../domain/sharing.js';
import { builder } from '../builder.js';
import { accountOf, ownerOf } from '../context.js';
import { inStore, ownAccount } from '../rights.js';
import { RoleType, StoreType } from './store.js';

const CODE = { description: 'The end of its link.', required: true } as const;

const InvitationType = builder.objectRef<Invitation & { code?: string }>('Invitation').implement({
  description: `Makes a member of the first user who accepts it, within ${INVITATION_DAYS} days.`,
  fields: (t) => ({
    id: t.exposeID('id', { description: 'For withdrawing it.' }),
    role: t.expose('role', { description: 'The role that it gives.', type: RoleType }),
    code: t.exposeString('code', {
      description: 'The secret itself. It is shown only when it is made.',
      nullable: true,
    }),
    url: t.string({
      description: 'The link to pass on, which opens the web page. Null where `code` is.',
      nullable: true,
      resolve: ({ code }, _, { baseUrl }) => code && `${baseUrl}/#/join/${code}`,
    }),
    expiresAt: t.string({
      description: 'When it stops working, in UTC.',
      resolve: ({ expiresAt }) => expiresAt.toISOString(),
    }),
  }),
});

const StorePayload = builder.objectRef<Actor>('StorePayload').implement({
  description: 'The result of accepting an invitation.',
  fields: (t) => ({
    store: t.field({ description: 'You are a member.', type: StoreType, resolve: (it) => it }),
  }),
});

const WithdrawPayload = builder.objectRef<{ id: string }>('WithdrawInvitationPayload').implement({
  description: 'The link no longer works.',
  fields: (t) => ({ id: t.exposeID('id', { description: 'The id that it had.' }) }),
});

builder.queryFields((t) => ({
  invitations: t.field({
    ...inStore('OWNER', 'read'),
    description: 'Those to your store that can still be accepted, oldest first.',
    type: [InvitationType],
    resolve: (_, __, context) => listInvitations(context.ports, ownerOf(context)),
  }),
  invitedTo: t.field({
    ...ownAccount('read'),
    description: 'What `acceptInvitation` would give. It changes nothing.',
    type: StoreType,
    args: { code: t.arg.string(CODE) },
    resolve: (_, { code }, context) => readInvitation(...accountOf(context), code),
  }),
}));

builder.mutationFields((t) => ({
  createInvitation: t.field({
    ...inStore('OWNER', 'login'),
    description:
      'Makes a link with which one other user can join your store. Closed to API tokens.',
    type: InvitationType,
    args: { role: t.arg({ description: 'Any but `OWNER`.', type: RoleType, required: true }) },
    resolve: (_, { role }, context) => createInvitation(context.ports, ownerOf(context), role),
  }),
  withdrawInvitation: t.field({
    description: 'Ends an invitation that has not been accepted.',
    type: WithdrawPayload,
    args: { id: t.arg.id({ description: "The invitation's id.", required: true }) },
    resolve: async (_, { id }, context) => {
      await withdrawInvitation(context.ports, ownerOf(context), id);
      return { id };
    },
  }),
  acceptInvitation: t.field({
    ...ownAccount('write'),
    description: "Joins another owner's store. If you are a member already, you get its role.",
    type: StorePayload,
    args: { code: t.arg.string(CODE) },
    resolve: (_, { code }, context) => acceptInvitation(...accountOf(context), code),
  }),
}));
