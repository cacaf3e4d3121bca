import { type Received, startSupplier } from '../../support/supplier.js';
import type { Dice } from './dice.js';

type Answer = 'accept' | 'acceptSlowly' | 'refuse' | 'fail' | 'reset' | 'hang';

/** Out of a hundred. Slow answers are what a kill catches in flight. */
const ANSWERS = Object.entries({
  accept: 77,
  acceptSlowly: 15,
  refuse: 2,
  fail: 3,
  reset: 2,
  hang: 1,
}).flatMap(([answer, share]) => Array<Answer>(share).fill(answer as Answer));
const SLOW_ANSWER_TIME = 300;

export interface Post {
  at: number;
  /** The order's id as the body and both headers give it. */
  ids: string[];
  body: string;
  answer: Answer;
  /** When the sender vanished while it was waiting for a slow answer. */
  cutAt?: number;
}

/** Starts a supplier that files its POSTs by item. Without dice, it accepts them all. */
export async function startNotingSupplier(postsByName: Map<string, Post[]>, dice?: Dice) {
  const supplier = await startSupplier(({ at, headers, raw, body, response }) => {
    const posts = postsByName.get(body.itemName) ?? [];
    const answer = dice?.pick(`answer ${body.itemName} ${posts.length}`, ANSWERS) ?? 'accept';
    const ids = [body.orderId, headers['webhook-id'], headers['idempotency-key']];
    const post = { at, ids, body: raw, answer };

    postsByName.set(body.itemName, [...posts, post]);
    respond(post, response);
    // A long run would fill the memory with their sockets.
    supplier.received.all.length = 0;
  });
  return supplier;
}

function respond(post: Post, response: Received['response']) {
  if (post.answer === 'accept') response.end();
  if (post.answer === 'refuse') response.writeHead(503).end();
  if (post.answer === 'fail') response.writeHead(500).end();
  if (post.answer === 'reset') response.socket?.resetAndDestroy();
  if (post.answer !== 'acceptSlowly') return;

  setTimeout(() => response.end(), SLOW_ANSWER_TIME);
  response.once('close', () => {
    if (!response.writableEnded) post.cutAt = Date.now();
  });
}
