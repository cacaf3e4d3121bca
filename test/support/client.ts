/* eslint-disable @typescript-eslint/no-explicit-any -- replies are checked by the assertions */
import { createClient } from 'graphql-ws';
import { onTestFinished } from 'vitest';
import WebSocket from 'ws';
import { Inbox } from './inbox.js';
import { expectToMatchOpenApi } from './openapi.js';

export const ITEM = `id name expirationDate expiresOn orderUrl quantity category shelfLife
  remindDaysBefore sku unit location lot note orderDaysBefore destinationId userId createdAt`;

export const ORDER = `id status item { ${ITEM} } attempts { attemptedAt durationMs statusCode error reply }
  nextAttemptAt createdAt replacesOrderId replacedByOrderId replacementItemId
  destinationId hold isAwaited isStruckOff receivedAt usedUpAt`;

/** Left alone, the client closes its socket whenever no operation is running. */
const STAY_OPEN_MS = 600_000;

/** Talks to a server as a user's program would. */
export class Client {
  protected checkReply = expectToMatchOpenApi;

  constructor(
    readonly url: string,
    readonly token?: string,
    readonly ownerId?: string,
  ) {}

  get headers(): Record<string, string> {
    return {
      ...(this.token !== undefined && { authorization: `Bearer ${this.token}` }),
      ...(this.ownerId !== undefined && { 'autostore-owner': this.ownerId }),
    };
  }

  /** The same user, on another server. */
  at(url: string) {
    return new Client(url, this.token, this.ownerId);
  }

  /** The same user, in that owner's store. */
  in(ownerId: string | undefined) {
    return new Client(this.url, this.token, ownerId);
  }

  /** Sends text and bytes as they are, and anything else as JSON. Checks the reply against openapi.yaml. */
  async rest(method: string, path: string, body?: unknown, headers: Record<string, string> = {}) {
    const isRaw = body === undefined || typeof body === 'string' || body instanceof Uint8Array;
    const response = await fetch(`${this.url}/api/v1${path}`, {
      method,
      headers: { ...this.headers, ...headers },
      body: isRaw ? (body as BodyInit) : JSON.stringify(body),
    });

    const bytes = Buffer.from(await response.arrayBuffer());
    const isJson = response.headers.get('content-type')?.includes('json');
    const json: any = isJson ? JSON.parse(bytes.toString()) : undefined;

    this.checkReply(method, path, response, json);
    return {
      status: response.status,
      headers: response.headers,
      bytes,
      body: json,
      data: json?.data,
    };
  }

  async graphql(query: string, variables?: object, headers: Record<string, string> = {}) {
    const response = await fetch(`${this.url}/graphql`, {
      method: 'POST',
      headers: { ...this.headers, 'content-type': 'application/json', ...headers },
      body: JSON.stringify({ query, variables }),
    });

    const { data, errors }: any = await response.json();
    const { code, fields } = errors?.[0].extensions ?? {};
    return { status: response.status, headers: response.headers, data, errors, code, fields };
  }

  /** The value of an operation's one field. Throws if there are errors. */
  async ask(query: string, variables?: object): Promise<any> {
    const { data, errors } = await this.graphql(query, variables);

    if (errors) throw new Error(JSON.stringify(errors));
    return Object.values(data)[0];
  }

  async addItem(input: object) {
    const query = `mutation ($input: AddItemInput!) {
      addItem(input: $input) { item { ${ITEM} } order { id } }
    }`;
    const { item, order } = await this.ask(query, { input: { name: 'Milk', ...input } });
    return Object.defineProperty(item, 'orderId', { value: order?.id });
  }

  async addItems(inputs: object[]): Promise<{ id: string }[]> {
    const query =
      'mutation ($inputs: [AddItemInput!]!) { addItems(inputs: $inputs) { items { id } } }';
    const items = [];

    for (let start = 0; start < inputs.length; start += 1000) {
      items.push(...(await this.ask(query, { inputs: inputs.slice(start, start + 1000) })).items);
    }
    return items;
  }

  order(id: string) {
    return this.ask(`query ($id: ID!) { order(id: $id) { ${ORDER} } }`, { id });
  }

  updateSettings(input: object) {
    const query = `mutation ($input: SettingsInput!) {
      updateSettings(input: $input) { user { timeZone remindDaysBefore notifyUrl } }
    }`;
    return this.ask(query, { input });
  }

  /** The real `graphql-ws` client, on one socket that is not reopened. */
  socket() {
    const closes = new Inbox<number>();
    const client = createClient({
      url: `${this.url.replace('http', 'ws')}/graphql`,
      webSocketImpl: WebSocket,
      connectionParams: { authorization: this.headers.authorization, owner: this.ownerId },
      retryAttempts: 0,
      lazyCloseTimeout: STAY_OPEN_MS,
      on: { closed: (event: any) => closes.add(event.code) },
    });
    onTestFinished(() => Promise.resolve(client.dispose()).catch(() => {}));

    /** Gives the value of the operation's one field. An error or the end fails the inbox. */
    const run = (query: string, variables?: Record<string, unknown>) => {
      const inbox = new Inbox<any>();
      const stop = client.subscribe(
        { query, variables },
        {
          next: ({ data, errors }) =>
            errors ? inbox.fail(errors) : inbox.add(Object.values(data!)[0]),
          error: (error) => inbox.fail(error),
          complete: () => inbox.fail(new Error('The operation is complete.')),
        },
      );
      return Object.assign(inbox, { stop, closes });
    };

    return { run, closes };
  }

  /** Subscribes over WebSocket, and resolves once the server is listening. */
  async subscribe(query: string, variables?: Record<string, unknown>) {
    const socket = this.socket();
    const events = socket.run(query, variables);

    await socket.run('{ __typename }').find();
    return events;
  }

  /** Subscribes over server-sent events. Gives whole results, errors included. */
  async subscribeOverSse(query: string, variables?: object) {
    const stop = new AbortController();
    const results = new Inbox<any>();
    const response = await fetch(`${this.url}/graphql`, {
      method: 'POST',
      headers: { ...this.headers, 'content-type': 'application/json', accept: 'text/event-stream' },
      body: JSON.stringify({ query, variables }),
      signal: stop.signal,
    });
    onTestFinished(() => stop.abort());

    const read = async () => {
      let rest = '';
      for await (const chunk of response.body!.pipeThrough(new TextDecoderStream()) as any) {
        const lines = (rest + chunk).split('\n');
        rest = lines.pop()!;
        for (const line of lines) {
          if (line.startsWith('data: ')) results.add(JSON.parse(line.slice(6)));
        }
      }
      throw new Error('The stream has ended.');
    };

    read().catch((error) => results.fail(error));
    return Object.assign(results, { stop: () => stop.abort() });
  }
}

export async function logIn(url: string, username: string, password: string) {
  const { status, data, body } = await new Client(url).rest('POST', '/login', {
    username,
    password,
  });

  if (status !== 200) throw new Error(JSON.stringify(body));
  return new Client(url, data.token);
}
