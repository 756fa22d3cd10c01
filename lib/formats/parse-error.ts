/** Thrown by a parser. The pipeline adds the file's name and what to do, and rejects the whole import. */
export class ParseError extends Error {
  private constructor(
    readonly code: 'truncated_input' | 'malformed_input',
    cause: string,
    readonly line?: number,
    /** Replaces the default advice to export the file again. */
    readonly remedy?: string,
  ) {
    super(cause);
  }

  /** `where` completes "it ends ...". */
  static truncated(where: string, line?: number): ParseError {
    return new ParseError('truncated_input', `the file is truncated: it ends ${where}`, line);
  }

  /** An error in a hand-written file, which the user has to fix. */
  static mistake(cause: string, line: number): ParseError {
    return new ParseError('malformed_input', cause, line, 'Fix the file, and import it again.');
  }

  /** The file is valid, but cannot be used. */
  static unusable(cause: string, remedy: string): ParseError {
    return new ParseError('malformed_input', cause, undefined, remedy);
  }

  static malformed(cause: string, line?: number): ParseError {
    return new ParseError('malformed_input', cause, line);
  }
}
