/** Thrown by a parser. The pipeline adds the file's name and what to do, and refuses the whole import. */
export class ParseError extends Error {
  private constructor(
    readonly code: 'truncated_input' | 'malformed_input',
    cause: string,
    readonly line?: number,
    /** In place of the usual advice to export it again. */
    readonly remedy?: string,
  ) {
    super(cause);
  }

  /** `where` completes "it ends ...". */
  static truncated(where: string, line?: number): ParseError {
    return new ParseError('truncated_input', `the file is truncated: it ends ${where}`, line);
  }

  /** In a file that a person wrote, and so has to mend. */
  static mistake(cause: string, line: number): ParseError {
    return new ParseError('malformed_input', cause, line, 'Mend it, and import it again.');
  }

  /** The file is sound, but is not one that can be used. */
  static unusable(cause: string, remedy: string): ParseError {
    return new ParseError('malformed_input', cause, undefined, remedy);
  }

  static malformed(cause: string, line?: number): ParseError {
    return new ParseError('malformed_input', cause, line);
  }
}
