import { setTimeout as pause } from 'node:timers/promises';
import { Client } from '../../support/client.js';
import type { Replica } from './replica.js';

const RETRY_PAUSE = 50;
const TURNS_AT_ONCE = 2;

const EVENTS = `subscription ($after: String) {
  events(after: $after) {
    __typename cursor item { id name }
    ... on OrderHeldEvent { order { id hold } }
    ... on OrderedEvent { order { id isAwaited } }
  }
}`;

export interface HeardEvent {
  __typename: string;
  cursor: string;
  item: { id: string; name: string };
  order?: { id: string; hold?: string; isAwaited?: boolean };
}

/** A user's program that takes turns among the replicas, and repeats a request until it is answered. */
export class Owner {
  readonly heard: HeardEvent[] = [];
  readonly counts = { repeatedRequests: 0, resumptions: 0 };
  readonly itemsHeardOf = new Set<string>();
  private readonly turns: Promise<unknown>[] = Array(TURNS_AT_ONCE).fill(Promise.resolve());
  private asked = 0;

  constructor(
    private readonly replicas: Replica[],
    private readonly token: string,
    private readonly signal: AbortSignal,
  ) {}

  /** `wasRepeated` means that an earlier try may have taken effect unseen. */
  async ask(query: string, variables?: object) {
    for (let wasRepeated = false; ; wasRepeated = true) {
      const client = await this.nextClient();
      const reply = await client.graphql(query, variables).catch(() => undefined);

      if (reply && reply.code !== 'UNAVAILABLE') {
        if (reply.errors && reply.code !== 'NOT_FOUND') {
          throw new Error(JSON.stringify(reply.errors));
        }
        return { data: reply.errors ? null : reply.data, wasRepeated };
      }

      this.counts.repeatedRequests += 1;
      await pause(RETRY_PAUSE);
    }
  }

  /** Work waits here and not in a server's queue, so that a date is still ahead when it is stored. */
  inTurn<Result>(work: () => Promise<Result>) {
    const done = this.turns.shift()!.then(work, work);

    this.turns.push(done);
    return done;
  }

  /** Every node of a list. */
  async readAll(list: 'items' | 'orders', filter: string, fields: string) {
    const query = `query ($after: String) {
      list: ${list}(${filter} first: 1000, after: $after) { nodes { ${fields} } pageInfo { endCursor } }
    }`;
    const nodes = [];

    for (let after; after !== null;) {
      const { data } = await this.ask(query, { after });

      nodes.push(...data.list.nodes);
      after = data.list.pageInfo.endCursor;
    }
    return nodes;
  }

  /** Hears events until the run ends. When its socket is lost, it resumes after its last cursor. */
  async listen(start: string, onEvent: (event: HeardEvent) => void) {
    while (!this.signal.aborted) {
      const after = this.heard.at(-1)?.cursor ?? start;
      const events = (await this.nextClient()).socket().run(EVENTS, { after });

      try {
        for (let index = 0; ; index++) {
          await events.until(() => events.all.length > index);
          this.heard.push(events.all[index]);
          this.itemsHeardOf.add(events.all[index].item.id);
          onEvent(events.all[index]);
        }
      } catch (error) {
        const isRefusal = Array.isArray(error) && error[0].extensions?.code !== 'UNAVAILABLE';
        if (isRefusal) throw new Error(JSON.stringify(error), { cause: error });
      }

      await pause(RETRY_PAUSE);
      if (events.all.length > 0 && !this.signal.aborted) this.counts.resumptions += 1;
    }
  }

  private async nextClient() {
    while (true) {
      this.signal.throwIfAborted();

      const urls = this.replicas.flatMap(({ url }) => url ?? []);
      if (urls.length > 0) return new Client(urls[this.asked++ % urls.length], this.token);
      await pause(RETRY_PAUSE);
    }
  }
}
