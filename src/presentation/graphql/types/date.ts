import { type Expiration, readExpiration } from '../../../domain/dates/read-expiration.js';
import { requireValid } from '../../../domain/problem.js';
import { builder } from '../builder.js';
import { ownerOf } from '../context.js';

const ExpirationType = builder.objectRef<Expiration>('Expiration').implement({
  description: 'A date as an item would have it.',
  fields: (t) => ({
    expirationDate: t.string({
      description: 'The moment, in UTC.',
      resolve: ({ expirationDate }) => expirationDate.toISOString(),
    }),
    expiresOn: t.exposeString('expiresOn', {
      description: 'The last good day. Null if an exact time was given.',
      nullable: true,
    }),
  }),
});

builder.queryField('readDate', (t) =>
  t.field({
    description: 'How a text would be read as an `expirationDate`. It changes nothing.',
    type: ExpirationType,
    args: { text: t.arg.string({ description: 'Such as `03/2027`.', required: true }) },
    resolve: (_, { text }, context) =>
      requireValid({ text: readExpiration(text, ownerOf(context).timeZone) }).text,
  }),
);
