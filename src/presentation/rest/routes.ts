import { NotFound } from '../../domain/errors.js';
import { readJsonObject } from '../http/body.js';
import { sendEmpty } from '../http/respond.js';
import { exportRoute, importRoute } from './file-routes.js';
import { sendAll, sendPage } from './lists.js';
import * as operations from './operations.js';
import { booleanOf, idempotencyKeyOf, refuseUnknown, type Route, succeed } from './route.js';

const DEFAULT_ORDER_LIMIT = 100;
const FILTERS = ['search', 'words', 'category', 'location', 'expiresBefore', 'expiresAfter'];

type Saved = { item: { id: string } };

/** A path that could be two routes is the first of them. */
export const ROUTES: Route[] = [
  {
    method: 'POST',
    path: '/login',
    isOpen: true,
    async handle({ call, run }) {
      const body = await readJsonObject(call);

      refuseUnknown(Object.keys(body), ['username', 'password']);
      await succeed(call, 200, await run(operations.LOGIN, body));
    },
  },
  {
    method: 'GET',
    path: '/items',
    handle(request) {
      const filters = [...request.query].filter(([name]) => FILTERS.includes(name));
      const sendList = request.query.has('limit') ? sendPage : sendAll;

      if (filters.length === 0) return sendList(request, operations.LIST_ITEMS, {});
      return sendList(request, operations.FILTER_ITEMS, { where: Object.fromEntries(filters) });
    },
  },
  {
    method: 'POST',
    path: '/items',
    async handle({ call, run }) {
      const { id, userId, createdAt, expiresOn, ...input } = await readJsonObject(call);
      const idempotencyKey = idempotencyKeyOf(call);
      const { item } = await run<Saved>(operations.ADD_ITEM, { input, idempotencyKey });

      await succeed(call, 201, item, { location: `${call.baseUrl}${call.path}/${item.id}` });
    },
  },
  importRoute,
  exportRoute,
  {
    method: 'GET',
    path: '/items/{id}',
    async handle({ call, run, id }) {
      const item = await run(operations.GET_ITEM, { id });

      if (item === null) throw new NotFound('item');
      await succeed(call, 200, item);
    },
  },
  {
    method: 'PUT',
    path: '/items/{id}',
    async handle({ call, run, id }) {
      const { id: ignoredId, userId, createdAt, ...input } = await readJsonObject(call);
      const { item } = await run<Saved>(operations.UPDATE_ITEM, { id, input });

      await succeed(call, 200, item);
    },
  },
  {
    method: 'DELETE',
    path: '/items/{id}',
    async handle({ call, run, id }) {
      await run(operations.DELETE_ITEM, { id });
      sendEmpty(call, 204);
    },
  },
  {
    method: 'GET',
    path: '/orders',
    handle(request) {
      const { query } = request;
      const [held, awaited] = [booleanOf(query.get('held')), booleanOf(query.get('awaited'))];
      const filter = { status: query.get('status'), held, awaited };

      return sendPage(request, operations.LIST_ORDERS, filter, DEFAULT_ORDER_LIMIT);
    },
  },
];
