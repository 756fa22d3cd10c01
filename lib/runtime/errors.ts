const STATUS_BY_CODE = {
  bad_request: 400,
  unauthenticated: 401,
  forbidden: 403,
  not_found: 404,
  unknown_project: 404,
  unknown_snapshot: 404,
  unknown_label: 404,
  no_snapshot: 404,
  no_image: 404,
  conflict: 409,
  too_large: 413,
  empty_input: 422,
  unknown_format: 422,
  truncated_input: 422,
  malformed_input: 422,
  too_many_attempts: 429,
  internal: 500,
  busy: 503,
  unavailable: 503,
} as const;

export type ErrorCode = keyof typeof STATUS_BY_CODE;

/** An error that the caller can understand and act on. Its message is shown as it is. */
export class RequestError extends Error {
  retryAfterSeconds: number | undefined;

  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly suggestions?: string[],
  ) {
    super(message);
  }

  /** For a temporary refusal. */
  retryAfter(seconds: number): this {
    this.retryAfterSeconds = seconds;
    return this;
  }

  get status(): number {
    return STATUS_BY_CODE[this.code];
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` that Node and PostgreSQL put on their errors. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}
