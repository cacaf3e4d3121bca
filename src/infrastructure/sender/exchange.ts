import type { Dispatcher } from 'undici';
import type { Message } from '../../application/ports/sender.js';
import type { Reply } from '../../domain/retry-policy.js';
import { SECOND } from '../../domain/time.js';
import type { Connection, StatusListener } from './connection.js';
import { replyOfError, replyOfResponse, replyOfTimeout } from './replies.js';

/** Mostly the body is read only so that the connection can be used again. Past this, it is not worth it. */
const MAX_BODY_BYTES = 64 * 1024;
const MAX_NEEDED_BODY_BYTES = 1024 * 1024;
const MAX_TIME_AFTER_STATUS = SECOND;

/** One request and its response, under one deadline. Once a status has come, it is the reply. */
export class Exchange implements Dispatcher.DispatchHandler, StatusListener {
  connection?: Connection;
  private controller?: Dispatcher.DispatchController;
  private answer?: Reply;
  private readonly chunks: Buffer[] = [];
  private bodyBytes = 0;
  private isWhole = false;
  private wasWritten = false;
  private isSettled = false;
  private timer: NodeJS.Timeout;

  constructor(
    private readonly message: Pick<Message, 'sentAt' | 'destination'>,
    timeout: number,
    private readonly onReply: (reply: Reply) => void,
  ) {
    this.timer = setTimeout(() => this.abort(replyOfTimeout(timeout)), timeout);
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
    if (this.isSettled) return controller.abort(new Error('The attempt is over.'));

    this.wasWritten = true;
    this.connection?.awaitStatus(this);
  }

  onStatus(statusCode: number): void {
    const answer = replyOfResponse(statusCode, {}, this.message);
    this.answer = answer;
    if (this.message.destination?.needsBody) return;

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
    if (statusCode >= 200) this.answer = replyOfResponse(statusCode, headers, this.message);
  }

  onResponseData(_controller: Dispatcher.DispatchController, chunk: Buffer): void {
    const limit = this.message.destination?.needsBody ? MAX_NEEDED_BODY_BYTES : MAX_BODY_BYTES;

    this.chunks.push(chunk);
    this.bodyBytes += chunk.length;
    if (this.answer && this.bodyBytes > limit) this.abort(this.answer);
  }

  onResponseEnd(): void {
    this.isWhole = true;
    if (this.answer) this.settle(this.answer);
  }

  onResponseError(_controller: Dispatcher.DispatchController, error: Error): void {
    this.settle(replyOfError(error));
  }

  private settle(reply: Reply): void {
    if (this.isSettled) return;

    this.isSettled = true;
    clearTimeout(this.timer);
    this.onReply(
      this.answer ? this.withBody(this.answer) : { ...reply, mayHaveArrived: this.wasWritten },
    );
  }

  private withBody(answer: Reply): Reply {
    if (answer.error === null && this.message.destination === undefined) return answer;

    const body = new TextDecoder().decode(Buffer.concat(this.chunks));
    return { ...answer, body, isCutShort: !this.isWhole };
  }
}
