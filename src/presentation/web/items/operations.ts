import { type FragmentOf, graphql, type ResultOf } from 'gql.tada';

const ItemFields = graphql(`
  fragment ItemFields on Item @_unmask {
    id
    name
    expirationDate
    expiresOn
    orderUrl
    quantity
    category
    shelfLife
    remindDaysBefore
    sku
    unit
    location
    lot
    note
    orderDaysBefore
    order {
      status
      hold
      attemptCount
      receivedAt
      isStruckOff
    }
  }
`);

export type Item = FragmentOf<typeof ItemFields>;

export const ListItems = graphql(
  `
    query ListItems($first: Int! = 50, $after: String, $where: ItemFilter, $orderBy: ItemOrder) {
      items(first: $first, after: $after, where: $where, orderBy: $orderBy) {
        totalCount
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          ...ItemFields
        }
      }
    }
  `,
  [ItemFields],
);

export const ItemById = graphql(
  `
    query ItemById($id: ID!) {
      item(id: $id) {
        ...ItemFields
      }
    }
  `,
  [ItemFields],
);

export const StoreOverview = graphql(`
  query StoreOverview {
    isDemo
    categories {
      name
      count
    }
    locations {
      name
      count
    }
    expiryForecast(weeks: 8) {
      firstDay
      lastDay
      count
    }
    newest: items(first: 20, orderBy: CREATED_AT_DESC) {
      totalCount
      nodes {
        orderUrl
        createdAt
      }
    }
    orders(first: 5) {
      nodes {
        item {
          orderUrl
          createdAt
        }
      }
    }
  }
`);

export type Overview = ResultOf<typeof StoreOverview>;

export const NamesInUse = graphql(`
  query NamesInUse {
    categories {
      name
      count
    }
    locations {
      name
      count
    }
  }
`);

export const AddItem = graphql(`
  mutation AddItem($input: AddItemInput!, $key: String!) {
    addItem(input: $input, idempotencyKey: $key) {
      item {
        id
      }
      order {
        id
      }
    }
  }
`);

export const UpdateItem = graphql(`
  mutation UpdateItem($id: ID!, $input: UpdateItemInput!) {
    updateItem(id: $id, input: $input) {
      order {
        id
      }
    }
  }
`);

export const DeleteItem = graphql(`
  mutation DeleteItem($id: ID!) {
    deleteItem(id: $id) {
      id
    }
  }
`);

export const UpdateItems = graphql(`
  mutation UpdateItems($ids: [ID!]!, $input: UpdateItemInput!) {
    updateItems(ids: $ids, input: $input) {
      items {
        id
      }
      orders {
        id
      }
    }
  }
`);

export const DeleteItems = graphql(`
  mutation DeleteItems($ids: [ID!]!) {
    deleteItems(ids: $ids) {
      ids
    }
  }
`);

export const RenameCategory = graphql(`
  mutation RenameCategory($from: String!, $to: String!) {
    renameCategory(from: $from, to: $to) {
      count
    }
  }
`);

export const UseUpItem = graphql(`
  mutation UseUpItem($id: ID!) {
    useUpItem(id: $id) {
      item {
        id
      }
    }
  }
`);
