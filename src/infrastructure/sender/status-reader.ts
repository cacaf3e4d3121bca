/** The character after the code shows that it is whole. */
const STATUS_LINE = /^HTTP\/\d(?:\.\d)?[ \t]{1,8}([1-9]\d\d)\D/i;
const LONGEST_MATCH = 'HTTP/1.1        200 '.length;

const END_OF_HEADERS = /\n\r{0,2}\n/;
const LONGEST_END = '\n\r\r\n'.length;
/** Empty lines, and the byte-order mark of a script that prints its own status line. */
const LEAD_IN = /^\s*(\xef\xbb\xbf\s*)?/;

export interface FinalResponse {
  /** Null if what came is not HTTP. */
  statusCode: number | null;
  /** All that has come, from its first line on. */
  bytes: Buffer;
}

/**
 * Finds the status of one request's final response, past any interim (1xx) ones. It looks only where
 * a response must begin, so nothing in a header or a body can pass for a status line.
 */
export class StatusReader {
  /** A few characters at most, which the next chunk may complete. */
  private held = '';
  private isInInterim = false;

  /** Returns nothing while it needs more. Once it has returned something, it is spent. */
  read(chunk: Buffer): FinalResponse | undefined {
    let text = this.held + chunk.toString('latin1');

    for (;;) {
      if (this.isInInterim) {
        const end = text.search(END_OF_HEADERS);
        if (end < 0) return this.hold(text.slice(-LONGEST_END));

        this.isInInterim = false;
        text = text.slice(end);
      }

      text = text.replace(LEAD_IN, '');
      const code = STATUS_LINE.exec(text)?.[1];

      if (code?.startsWith('1')) {
        this.isInInterim = true;
      } else if (code === undefined && text.length < LONGEST_MATCH && !text.includes('\n')) {
        return this.hold(text);
      } else {
        const bytes = text.length === chunk.length ? chunk : Buffer.from(text, 'latin1');
        return { statusCode: code === undefined ? null : Number(code), bytes };
      }
    }
  }

  private hold(text: string): undefined {
    this.held = text;
  }
}
