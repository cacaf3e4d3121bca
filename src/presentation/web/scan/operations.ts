import { graphql, type ResultOf } from 'gql.tada';

export const ReadBarcode = graphql(`
  query ReadBarcode($code: String!) {
    readBarcode(code: $code) {
      sku
      expiresOn
      lot
      serial
      known {
        name
        quantity
        category
        shelfLife
        remindDaysBefore
        sku
        unit
        location
        note
        orderDaysBefore
        orderUrl
        expiresOn
      }
      awaitedOrder {
        id
        replacementShelfLife
        item {
          name
          quantity
          unit
        }
      }
    }
  }
`);

export type Barcode = ResultOf<typeof ReadBarcode>['readBarcode'];
export type KnownItem = NonNullable<Barcode['known']>;
export type AwaitedOrder = NonNullable<Barcode['awaitedOrder']>;

export const NewestItem = graphql(`
  query NewestItem($words: String!) {
    items(first: 1, orderBy: CREATED_AT_DESC, where: { words: $words }) {
      nodes {
        id
        name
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
        orderUrl
        expirationDate
        expiresOn
        order {
          status
          hold
          attemptCount
          receivedAt
          isStruckOff
        }
      }
    }
  }
`);
