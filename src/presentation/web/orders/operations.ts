import { type FragmentOf, graphql } from 'gql.tada';

const OrderFields = graphql(`
  fragment OrderFields on Order @_unmask {
    id
    status
    createdAt
    nextAttemptAt
    replacedByOrderId
    replacementItemId
    item {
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
    }
  }
`);

export type Order = FragmentOf<typeof OrderFields>;

export const ListOrders = graphql(
  `
    query ListOrders($first: Int!, $after: String, $status: OrderStatus) {
      orders(first: $first, after: $after, status: $status) {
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
    pending: orders(first: 25, status: PENDING) {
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
