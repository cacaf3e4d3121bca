import { EntitySchema } from '@mikro-orm/core';
import { ApiToken } from '../../../domain/api-token.js';
import { LoginSession } from '../../../domain/login-session.js';
import { Invitation, Membership } from '../../../domain/sharing.js';
import { instant, owner, text, uuid } from './columns.js';

// What lets someone into an account, or into another's store.

const storeOwner = { ...owner, fieldName: 'owner_id' };

const apiTokenMapping = new EntitySchema<ApiToken>({
  class: ApiToken,
  tableName: 'api_tokens',
  properties: {
    id: { ...uuid, primary: true },
    userId: { ...owner, index: true },
    name: text,
    access: text,
    digest: { ...text, unique: true },
    createdAt: instant,
    lastUsedAt: { ...instant, nullable: true },
  },
});

const loginSessionMapping = new EntitySchema<LoginSession>({
  class: LoginSession,
  tableName: 'login_sessions',
  properties: {
    id: { ...uuid, primary: true },
    userId: { ...owner, index: true },
    digest: { ...text, unique: true },
    createdAt: instant,
    lastUsedAt: instant,
  },
});

const membershipMapping = new EntitySchema<Membership>({
  class: Membership,
  tableName: 'store_members',
  properties: {
    ownerId: { ...storeOwner, primary: true },
    userId: { ...owner, primary: true, index: true },
    role: text,
    createdAt: instant,
  },
});

const invitationMapping = new EntitySchema<Invitation>({
  class: Invitation,
  tableName: 'store_invitations',
  properties: {
    id: { ...uuid, primary: true },
    ownerId: { ...storeOwner, index: true },
    role: text,
    digest: { ...text, unique: true },
    createdAt: instant,
    expiresAt: instant,
  },
});

export const accessMappings = [
  apiTokenMapping,
  loginSessionMapping,
  membershipMapping,
  invitationMapping,
];
