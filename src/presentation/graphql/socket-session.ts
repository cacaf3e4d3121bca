import type { ExecutionArgs } from 'graphql';
import { CloseCode, makeServer, type Server, type SubscribePayload } from 'graphql-ws';
import type { WebSocket } from 'ws';
import type { Caller } from '../../application/accounts/identify-caller.js';
import { RateLimited } from '../../domain/errors.js';
import type { Role } from '../../domain/sharing.js';
import type { Admission, Credentials } from '../http/admission.js';
import type { Client } from '../http/call.js';
import type { Services } from '../services.js';
import type { Api } from './api.js';
import { ApiError, toFailure } from './errors.js';
import type { Operation } from './executor.js';
import { schema } from './schema.js';

const TRY_AGAIN_LATER = 1013;
/** Queries and mutations that one socket may have under way, besides its subscriptions. */
const MAX_OTHER_OPERATIONS = 100;

interface Shared {
  services: Services;
  api: Api;
  admission: Admission;
  socketsPerUser: Map<string, number>;
}

/** The `graphql-transport-ws` protocol on one socket, for one caller. */
export class SocketSession {
  readonly protocol: Server;
  private credentials: Credentials = {};
  /** The role that it was opened with, which is the one that is watched. */
  private role?: Role;
  private release?: () => void;
  /** Operations wait for the subscriptions sent before them, which so hear what they cause. */
  private subscribing: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly shared: Shared,
    private readonly client: Client,
    private readonly socket: WebSocket,
  ) {
    const { executor } = shared.api;

    this.protocol = makeServer({
      onConnect: ({ connectionParams }) => this.connect(connectionParams ?? {}),
      onSubscribe: ({ subscriptions }, _id, payload) =>
        this.prepare(payload, Object.keys(subscriptions).length),
      execute: (args) => this.subscribing.then(() => executor.execute(args as Operation)),
      subscribe: (args) => {
        const started = this.subscribing.then(() => executor.subscribe(args as Operation));
        this.subscribing = started;
        return started;
      },
    });
  }

  end(): void {
    this.release?.();
  }

  private async connect(params: Record<string, unknown>): Promise<boolean> {
    const { services, admission } = this.shared;
    const authorization = params.authorization ?? params.Authorization;
    const { owner = null } = params;

    if (typeof authorization === 'string') this.credentials.authorization = authorization;
    // What is no text names nobody's store, and must not stand for the caller's own.
    if (owner !== null) this.credentials.owner = typeof owner === 'string' ? owner : '';

    try {
      const caller = await admission.admitToken(this.credentials, this.client.address);
      if (caller === null || this.socket.readyState !== this.socket.OPEN) return false;

      this.hold(caller);
      return true;
    } catch (error) {
      const { code } = toFailure(error, services.logger, this.client.id);
      this.socket.close(TRY_AGAIN_LATER, code);
      return false;
    }
  }

  /** Counts the socket against its user, and closes it when their token or role ends. */
  private hold(caller: Caller): void {
    const { services, socketsPerUser } = this.shared;
    const { id } = caller.user;
    const open = socketsPerUser.get(id) ?? 0;

    if (open >= services.ports.policy.maxSubscriptionsPerUser) {
      throw new RateLimited('This user has too many sockets open.', 1);
    }

    socketsPerUser.set(id, open + 1);
    this.role = caller.actor?.role;

    const unwatch = services.authenticator.watch(caller, () => this.forbid());

    this.release = () => {
      const left = (socketsPerUser.get(id) ?? 1) - 1;
      if (left === 0) socketsPerUser.delete(id);
      else socketsPerUser.set(id, left);
      unwatch();
    };
  }

  /** What this returns is run as it is, so it is validated here. */
  private async prepare(
    payload: SubscribePayload,
    open: number,
  ): Promise<ExecutionArgs | ApiError[]> {
    const { services, api, admission } = this.shared;

    try {
      const caller = await admission.admitToken(this.credentials, this.client.address);
      if (caller === null || caller.actor?.role !== this.role) this.forbid();

      if (open > services.ports.policy.maxSubscriptionsPerUser + MAX_OTHER_OPERATIONS) {
        throw new RateLimited('This socket has too many operations under way.', 1);
      }

      const document = api.documents.parse(payload.query);
      const errors = api.documents.validate(document);
      if (errors.length > 0) return errors;

      const { operationName, variables: variableValues } = payload;
      const contextValue = api.contextFor(this.client, caller);
      return { schema, document, operationName, variableValues, contextValue };
    } catch (error) {
      return [new ApiError(toFailure(error, services.logger, this.client.id))];
    }
  }

  /** Clients retry after this code, which lets them come back with a fresh token. */
  private forbid(): void {
    this.socket.close(CloseCode.Forbidden, 'The token has ended, or the role has changed');
  }
}
