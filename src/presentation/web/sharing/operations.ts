import { graphql, type ResultOf } from 'gql.tada';
import { EventFields } from '../api/event-stream.js';

export const ListMembers = graphql(`
  query ListMembers {
    members {
      userId
      username
      role
    }
    invitations {
      id
      role
      expiresAt
    }
  }
`);

export type Member = ResultOf<typeof ListMembers>['members'][number];
export type Invitation = ResultOf<typeof ListMembers>['invitations'][number];

export const CreateInvitation = graphql(`
  mutation CreateInvitation($role: Role!) {
    createInvitation(role: $role) {
      id
      url
    }
  }
`);

export const WithdrawInvitation = graphql(`
  mutation WithdrawInvitation($id: ID!) {
    withdrawInvitation(id: $id) {
      id
    }
  }
`);

export const ChangeMemberRole = graphql(`
  mutation ChangeMemberRole($userId: ID!, $role: Role!) {
    changeMemberRole(userId: $userId, role: $role) {
      member {
        role
      }
    }
  }
`);

export const RemoveMember = graphql(`
  mutation RemoveMember($userId: ID!) {
    removeMember(userId: $userId) {
      userId
    }
  }
`);

export const InvitedTo = graphql(`
  query InvitedTo($code: String!) {
    invitedTo(code: $code) {
      ownerId
      ownerName
      role
    }
  }
`);

export const AcceptInvitation = graphql(`
  mutation AcceptInvitation($code: String!) {
    acceptInvitation(code: $code) {
      store {
        ownerId
      }
    }
  }
`);

export const LeaveStore = graphql(`
  mutation LeaveStore($ownerId: ID!) {
    leaveStore(ownerId: $ownerId) {
      ownerId
    }
  }
`);

export const RecentEvents = graphql(
  `
    query RecentEvents {
      recentEvents(first: 100) {
        ...EventFields
      }
    }
  `,
  [EventFields],
);
