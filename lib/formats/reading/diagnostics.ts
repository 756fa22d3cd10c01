export interface SourcePosition {
  file: string;
  line: number;
}

/** How gcc, clang, go, javac and mypy; tsc and MSVC; rustc; and Python name a place in a file. */
const POSITIONS = [
  /^((?:[A-Z]:)?[^\s:]+\.\w+):(\d+)(?::\d+)?:? (?!note:|warning:| )/,
  /^([^\s(]+\.\w+)\((\d+)(?:,\d+)?\) ?: (?:fatal )?error/,
  /^ *--> ([^\s:]+):(\d+):\d+/,
  /^ *File "([^"]+)", line (\d+)/,
];

const ERROR_LINE =
  /(?:^(?:\| )?|[\d)] ?: |\] )(?:fatal )?error(?:\[\w+\]| [A-Z]{1,4}\d+)?: |: (?:fatal )?error: |: undefined reference to |^e: |^(?:\| )?CMake Error/;

/** A compiler's or a linker's own line about an error. */
export function isErrorLine(text: string): boolean {
  const start = text.slice(0, 1000);
  // A build tool's line may quote a command that has such words.
  return ERROR_LINE.test(start) && !/^ERROR: |warning: /.test(start);
}

/** The first source position that a compiler reports an error at. */
export function findSourcePosition(lines: string[]): SourcePosition | undefined {
  // rustc gives the position of each warning too, on a line of its own.
  const firstError = lines.findIndex(isErrorLine);
  const isAfterWarning = firstError > 0 && lines.slice(0, firstError).some((text) => /\bwarning\b/.test(text));
  for (const text of isAfterWarning ? [...lines.slice(firstError), ...lines] : lines) {
    for (const pattern of POSITIONS) {
      const match = pattern.exec(text);
      if (match) return { file: match[1]!.replace(/^\.\//, ''), line: Number(match[2]) };
    }
  }
  return undefined;
}
