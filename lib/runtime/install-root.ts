/** The folder of package.json. The entry point sets it, because bundled code cannot detect where it came from. */
export function installRoot(): string {
  return process.env.BUILDATLAS_ROOT ?? process.cwd();
}
