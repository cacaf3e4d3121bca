import type { DecoderReply, DecoderRequest, Picture } from './decoder-messages.js';

const FAILURES = {
  notLoaded: 'The barcode reader could not be loaded. Check the connection, and try again.',
  notAPicture: 'This browser cannot open that picture. Take a photo as JPEG or PNG.',
};

/** Finds the barcodes in pictures. It is large, and so is fetched only for the first of them. */
export class Decoder {
  private worker: Worker | undefined;
  private lastId = 0;
  private readonly waiting = new Map<number, (reply: DecoderReply) => void>();

  /** Each code starts with its symbology identifier, such as `]d2`. */
  async read(picture: Picture): Promise<string[]> {
    const request: DecoderRequest = { id: ++this.lastId, picture };

    const reply = await new Promise<DecoderReply>((resolve) => {
      this.waiting.set(request.id, resolve);
      this.worker ??= this.start();
      this.worker.postMessage(request, picture instanceof Blob ? [] : [picture]);
    });

    if ('failure' in reply) throw new Error(FAILURES[reply.failure]);
    return reply.codes;
  }

  /** The next picture starts it anew. */
  stop(): void {
    this.worker?.terminate();
    this.worker = undefined;

    for (const [id, resolve] of this.waiting) resolve({ id, failure: 'notLoaded' });
    this.waiting.clear();
  }

  private start(): Worker {
    const worker = new Worker('decoder/worker.js', { type: 'module' });

    worker.addEventListener('error', () => this.stop());
    worker.addEventListener('message', ({ data: reply }: MessageEvent<DecoderReply>) => {
      if ('failure' in reply && reply.failure === 'notLoaded') return this.stop();

      this.waiting.get(reply.id)?.(reply);
      this.waiting.delete(reply.id);
    });
    return worker;
  }
}
