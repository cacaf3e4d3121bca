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
          lot
          expirationDate
          expiresOn
        }
      }
      pendingOrder {
        hold
      }
    }
  }
`);

export type Barcode = ResultOf<typeof ReadBarcode>['readBarcode'];
export type AwaitedOrder = NonNullable<Barcode['awaitedOrder']>;

/** Those that were ordered ahead expire soonest. */
export const SoonestItems = graphql(`
  query SoonestItems($words: String!) {
    items(first: 200, orderBy: EXPIRATION_DATE_ASC, where: { words: $words }) {
      nodes {
        lot
        expirationDate
        expiresOn
        order {
          isAwaited
        }
      }
    }
  }
`);
