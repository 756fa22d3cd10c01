/** Thrown by a parser. The pipeline adds the file's name and what to do, and refuses the whole import. */
export class Fault extends Error {
  private constructor(
    readonly code: 'truncated_input' | 'malformed_input',
    cause: string,
    readonly line?: number,
  ) {
    super(cause);
  }

  /** `where` completes "it ends ...". */
  static truncated(where: string, line?: number): Fault {
    return new Fault('truncated_input', `the file is truncated: it ends ${where}`, line);
  }

  static malformed(cause: string, line?: number): Fault {
    return new Fault('malformed_input', cause, line);
  }
}
