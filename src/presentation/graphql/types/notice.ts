import {
  dismissNotices,
  listUndeliveredNotices,
  MAX_SHOWN,
  SHOWN_FOR_DAYS,
  type UndeliveredNotice,
} from '../../../application/orders/undelivered-notices.js';
import { builder } from '../builder.js';
import { accountOf } from '../context.js';
import { ownAccount } from '../rights.js';
import { AttemptType, OrderStatusType } from './order.js';

const NoticeType = builder.objectRef<UndeliveredNotice>('UndeliveredNotice').implement({
  description: 'A notice that has not reached you.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'The `noticeId` of its body.' }),
    title: t.string({ description: 'Its one line.', resolve: ({ notice }) => notice.title }),
    message: t.string({ description: 'What it says.', resolve: ({ notice }) => notice.message }),
    status: t.expose('status', {
      description: '`PENDING` while it is still being tried, and then `FAILED`.',
      type: OrderStatusType,
    }),
    lastAttempt: t.field({
      description: 'Why it has not arrived.',
      type: AttemptType,
      nullable: true,
      resolve: ({ attempts }) => attempts.at(-1),
    }),
    createdAt: t.string({
      description: 'When it was made, in UTC.',
      resolve: ({ createdAt }) => createdAt.toISOString(),
    }),
  }),
});

const DismissPayload = builder.objectRef<{ count: number }>('DismissNoticesPayload').implement({
  description: 'The result of dismissing notices.',
  fields: (t) => ({ count: t.exposeInt('count', { description: 'How many were dismissed.' }) }),
});

builder.queryField('undeliveredNotices', (t) =>
  t.field({
    ...ownAccount('read'),
    description: `The newest ${MAX_SHOWN} notices of the last ${SHOWN_FOR_DAYS} days that have failed, or are being retried.`,
    type: [NoticeType],
    resolve: (_, __, context) => listUndeliveredNotices(...accountOf(context)),
  }),
);

builder.mutationField('dismissNotices', (t) =>
  t.field({
    ...ownAccount('write'),
    description: 'Takes your undelivered notices off their list, and stops retrying them.',
    type: DismissPayload,
    resolve: async (_, __, context) => ({
      count: await dismissNotices(...accountOf(context)),
    }),
  }),
);
