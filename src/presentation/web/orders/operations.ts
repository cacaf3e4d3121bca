import { type FragmentOf, graphql } from 'gql.tada';

const OrderFields = graphql(`
  fragment OrderFields on Order @_unmask {
    id
    status
    hold
    isAwaited
    isStruckOff
    destinationId
    createdAt
    receivedAt
    usedUpAt
    nextAttemptAt
    replacedByOrderId
    replacementItemId
    replacementShelfLife
    item {
      id
      name
      quantity
      unit
      orderUrl
    }
    attemptCount
    attempts {
      attemptedAt
      durationMs
      statusCode
      error
      reply
    }
  }
`);

export type Order = FragmentOf<typeof OrderFields>;

export const ListOrders = graphql(
  `
    query ListOrders(
      $first: Int!
      $after: String
      $status: OrderStatus
      $held: Boolean
      $awaited: Boolean
    ) {
      orders(first: $first, after: $after, status: $status, held: $held, awaited: $awaited) {
        totalCount
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          ...OrderFields
        }
      }
    }
  `,
  [OrderFields],
);

export const OpenOrders = graphql(`
  query OpenOrders {
    failed: orders(first: 1, status: FAILED) {
      totalCount
      nodes {
        item {
          name
        }
      }
    }
    pending: orders(first: 25, status: PENDING, held: false) {
      nodes {
        nextAttemptAt
        attempts {
          error
        }
        item {
          name
        }
      }
    }
  }
`);

export const RetryOrder = graphql(`
  mutation RetryOrder($id: ID!, $orderUrl: String) {
    retryOrder(id: $id, orderUrl: $orderUrl) {
      order {
        id
      }
    }
  }
`);

export const CancelOrder = graphql(`
  mutation CancelOrder($id: ID!) {
    cancelOrder(id: $id) {
      order {
        id
      }
    }
  }
`);

export const ApproveOrders = graphql(`
  mutation ApproveOrders($ids: [ID!]!) {
    approveOrders(ids: $ids) {
      orders {
        id
      }
    }
  }
`);

export const AcceptOrder = graphql(`
  mutation AcceptOrder($id: ID!) {
    acceptOrder(id: $id) {
      order {
        id
      }
    }
  }
`);

export const ReceiveOrder = graphql(`
  mutation ReceiveOrder($id: ID!, $expirationDate: String, $lot: String) {
    receiveOrder(id: $id, expirationDate: $expirationDate, lot: $lot) {
      item {
        id
        expirationDate
        expiresOn
      }
    }
  }
`);

export const StrikeOffOrder = graphql(`
  mutation StrikeOffOrder($id: ID!) {
    strikeOffOrder(id: $id) {
      order {
        id
      }
    }
  }
`);

export const PutBackItem = graphql(`
  mutation PutBackItem($id: ID!, $expirationDate: String!) {
    putBackItem(orderId: $id, expirationDate: $expirationDate) {
      order {
        id
      }
    }
  }
`);

export const FindItem = graphql(`
  query FindItem($id: ID!) {
    item(id: $id) {
      expirationDate
      expiresOn
    }
  }
`);
