import { ASKING } from './routes.js';
import type { Post } from './unreliable-supplier.js';
import { type Evidence, isAccepted, mayHaveTaken } from './verdict.js';

export function figuresOf({ items, postsByName, heard, approvedAt, holds, stocked }: Evidence) {
  const histories = [...postsByName.values()];
  const posts = histories.flat();
  const answered = (answer: Post['answer']) =>
    posts.filter((post) => post.answer === answer).length;

  const lateness = items.flatMap(({ name, route, dueAt, addedAt }) => {
    const first = route === 'approval' ? undefined : postsByName.get(name)?.[0];
    return first && dueAt > addedAt ? [first.at - dueAt] : [];
  });
  const resends = histories.flatMap((history) =>
    history.slice(1).flatMap(({ at }, index) => {
      const { cutAt } = history[index];
      return cutAt === undefined ? [] : [at - cutAt];
    }),
  );

  const heldFor = (hold: string) => [...holds.keys()].filter((name) => holds.get(name) === hold);
  const inDoubt = heldFor('UNKNOWN_OUTCOME');

  return {
    acknowledged: items.length,
    deleted: heard.filter(({ __typename }) => __typename === 'ItemDeletedEvent').length,
    ordered: histories.length,
    posts: posts.length,
    failed: answered('fail'),
    reset: answered('reset'),
    hung: answered('hang'),
    acceptedMoreThanOnce: histories.filter((history) => history.filter(isAccepted).length > 1)
      .length,
    mailed: items.filter(({ name, route }) => route === 'mail' && postsByName.has(name)).length,
    orderedAhead: items.filter(({ route }) => route === 'ahead').length,
    approved: approvedAt.size,
    neverApproved: heldFor('APPROVAL').length,
    received: stocked.size,
    toAsking: items.filter(({ route }) => ASKING.includes(route)).length,
    inDoubt: inDoubt.length,
    inDoubtAndArrived: inDoubt.filter((name) => postsByName.get(name)?.some(mayHaveTaken)).length,
    eventsHeard: heard.length,
    latenessMs: spreadOf(lateness),
    resendAfterCutMs: spreadOf(resends),
  };
}

function spreadOf(values: number[]) {
  const sorted = values.toSorted((a, b) => a - b);
  const at = (share: number) => sorted[Math.floor(share * (sorted.length - 1))];

  return { count: sorted.length, min: at(0), p50: at(0.5), p99: at(0.99), max: at(1) };
}
