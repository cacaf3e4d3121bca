/** The server could not be reached. Every other code is the server's own. */
export const OFFLINE = 'OFFLINE';

export interface ErrorExtensions {
  code?: string;
  /** What is wrong, by the name of the field. */
  fields?: Record<string, string>;
}

export class ApiError extends Error {
  readonly code: string | undefined;
  readonly fields: Record<string, string>;

  constructor(message: string, { code, fields = {} }: ErrorExtensions = {}) {
    super(message);
    this.code = code;
    this.fields = fields;
  }
}

/** For what the page finds wrong itself. It is shown like the server's findings. */
export function invalidField(field: string, problem: string): ApiError {
  return invalidFields({ [field]: problem });
}

export function invalidFields(fields: Record<string, string>): ApiError {
  return new ApiError(Object.values(fields).join(' '), { code: 'BAD_USER_INPUT', fields });
}

/** The request may have been carried out all the same. */
export function isUnanswered(error: unknown): boolean {
  return [OFFLINE, 'UNAVAILABLE'].includes(toApiError(error).code ?? '');
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function toApiError(error: unknown): ApiError {
  return error instanceof ApiError ? error : new ApiError(messageOf(error));
}
