import type { Dispatcher } from 'undici';
import { CAUSES } from '../../domain/causes.js';
import type { Reply } from '../../domain/retry-policy.js';
import { SECOND } from '../../domain/time.js';
import type { Connection, StatusListener } from './connection.js';
import { replyOfError, replyOfResponse } from './replies.js';

/** The body is read only so that the connection can be used again. Past this, it is not worth it. */
const MAX_BODY_BYTES = 64 * 1024;
const MAX_TIME_AFTER_STATUS = SECOND;

/** One request and its response, under one deadline. The status line alone decides the reply. */
export class Exchange implements Dispatcher.DispatchHandler, StatusListener {
  connection?: Connection;
  private controller?: Dispatcher.DispatchController;
  private answer?: Reply;
  private bodyBytes = 0;
  private isSettled = false;
  private timer: NodeJS.Timeout;

  constructor(
    private readonly sentAt: Date,
    timeout: number,
    private readonly onReply: (reply: Reply) => void,
  ) {
    this.timer = setTimeout(() => {
      const error = `${CAUSES.timedOut}: no answer within ${timeout / SECOND} s (ORDER_TIMEOUT).`;
      this.abort({ statusCode: null, error });
    }, timeout);
  }

  /** @param reply What to report if the supplier has not answered. */
  abort(reply: Reply): void {
    if (this.isSettled) return;

    this.settle(reply);
    this.controller?.abort(new Error('The attempt is over.'));
  }

  onRequestStart(controller: Dispatcher.DispatchController): void {
    this.controller = controller;
    // It was given up while connecting, and must not go out now.
    if (this.isSettled) controller.abort(new Error('The attempt is over.'));
    else this.connection?.awaitStatus(this);
  }

  onStatus(statusCode: number): void {
    const answer = replyOfResponse(statusCode, {}, this.sentAt);
    this.answer = answer;

    // Mostly the rest comes with the status line, and no second timer is needed.
    queueMicrotask(() => {
      if (this.isSettled) return;
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.abort(answer), MAX_TIME_AFTER_STATUS);
    });
  }

  /** Called only if the headers are in order. They may add a `Retry-After` or a `Location`. */
  onResponseStart(
    _controller: Dispatcher.DispatchController,
    statusCode: number,
    headers: Record<string, string | string[] | undefined>,
  ): void {
    if (statusCode >= 200) this.answer = replyOfResponse(statusCode, headers, this.sentAt);
  }

  onResponseData(_controller: Dispatcher.DispatchController, chunk: Buffer): void {
    this.bodyBytes += chunk.length;
    if (this.answer && this.bodyBytes > MAX_BODY_BYTES) this.abort(this.answer);
  }

  onResponseEnd(): void {
    if (this.answer) this.settle(this.answer);
  }

  onResponseError(_controller: Dispatcher.DispatchController, error: Error): void {
    this.settle(replyOfError(error));
  }

  private settle(reply: Reply): void {
    if (this.isSettled) return;

    this.isSettled = true;
    clearTimeout(this.timer);
    this.onReply(this.answer ?? reply);
  }
}
