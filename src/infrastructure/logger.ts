import { type DestinationStream, type Logger, pino } from 'pino';
import { standardOutput } from './output.js';

export type LogLevel = 'fatal' | 'error' | 'warn' | 'info' | 'debug' | 'trace' | 'silent';

/** JSON lines on standard output, or readable ones if that is a terminal. */
export async function createLogger(level: LogLevel, stream?: DestinationStream): Promise<Logger> {
  const options = { level, serializers: { err: describeError } };
  if (stream) return pino(options, stream);

  if (process.stdout.isTTY) {
    const { prettyFactory } = await import('pino-pretty');
    const prettify = prettyFactory({ ignore: 'pid,hostname', singleLine: true });
    return pino(options, { write: (line) => standardOutput.write(prettify(line)) });
  }
  return pino(options, standardOutput);
}

/** Only these fields: libraries hang requests, queries and their values on errors. */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { message: String(error) };

  const { name, message, stack, cause } = error;
  return { type: name, message, stack, cause: cause instanceof Error ? cause.message : undefined };
}
