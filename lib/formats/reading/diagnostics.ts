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

/** The first place that a compiler's output blames. */
export function findSourcePosition(lines: string[]): SourcePosition | undefined {
  for (const text of lines) {
    for (const pattern of POSITIONS) {
      const match = pattern.exec(text);
      if (match) return { file: match[1]!.replace(/^\.\//, ''), line: Number(match[2]) };
    }
  }
  return undefined;
}
