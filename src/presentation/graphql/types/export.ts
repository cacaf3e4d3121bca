import {
  exportItems,
  type ExportPart,
  exportWorkbook,
} from '../../../application/items/export-items.js';
import { builder } from '../builder.js';
import { actorOf } from '../context.js';

const ExportPartType = builder.objectRef<ExportPart>('ExportPart').implement({
  description: 'A part of a CSV file. Join the parts as they are.',
  fields: (t) => ({
    csv: t.exposeString('csv', { description: 'The first part starts with the header.' }),
    nextCursor: t.exposeString('nextCursor', {
      description: 'Pass it as `after` for the next part. Null on the last.',
      nullable: true,
    }),
  }),
});

builder.queryFields((t) => ({
  exportItems: t.field({
    description: 'Your items as CSV, a part at a time.',
    type: ExportPartType,
    args: { after: t.arg.string({ description: 'The `nextCursor` of the part before.' }) },
    resolve: (_, { after }, context) => exportItems(context.ports, actorOf(context), after),
  }),
  exportWorkbook: t.string({
    description: 'Your items as an .xlsx file, in base64.',
    resolve: async (_, __, context) =>
      Buffer.from(await exportWorkbook(context.ports, actorOf(context))).toString('base64'),
  }),
}));
