/** go.mod and go.work, for where Go cannot be run. */
import type { SourceTree } from '../reading/source-tree';

export interface ModuleVersion {
  Path: string;
  Version?: string;
}

export interface ModFile {
  path: string;
  goVersion: string | undefined;
  requirements: (ModuleVersion & { Replace?: ModuleVersion })[];
}

/** Each directive as its verb and its words. A directive in a block gets the block's verb. */
export function readDirectives(text: string): string[][] {
  const directives: string[][] = [];
  let block: string | undefined;
  for (const line of text.split('\n')) {
    const tokens = line.match(/"[^"]*"|`[^`]*`|\/\/.*|[()]|(?:(?!\/\/)[^\s()])+/g) ?? [];
    const said = tokens.filter((token) => !token.startsWith('//')).map((token) => token.replace(/^["`]|["`]$/g, ''));
    if (said.at(-1) === '(') block = said[0];
    else if (said.at(-1) === ')') block = undefined;
    else if (said.length > 0) directives.push(block === undefined ? said : [block, ...said]);
  }
  return directives;
}

export function readModFile(tree: SourceTree, file: string): ModFile {
  const directives = readDirectives(tree.read(file));
  const all = (verb: string): string[][] => directives.flatMap(([own, ...rest]) => (own === verb ? [rest] : []));
  const path = all('module')[0]?.[0];
  if (path === undefined) throw new Error(`${file} names no module.`);
  const replacements = all('replace').map((said) => {
    const arrow = said.indexOf('=>');
    return { from: said.slice(0, arrow).join('@'), to: { Path: said[arrow + 1] ?? '', Version: said[arrow + 2] } };
  });
  const requirements = all('require').map(([Path = '', Version]) => {
    const [replacement] = [`${Path}@${Version}`, Path].flatMap((name) =>
      replacements.filter(({ from }) => from === name),
    );
    return { Path, Version, Replace: replacement?.to };
  });
  return { path, goVersion: all('go')[0]?.[0], requirements };
}

/** The first level of `go mod graph`. */
export function modGraphOf({ path, goVersion = '1.16', requirements }: ModFile): string {
  const required = [`go@${goVersion}`, ...requirements.map(({ Path, Version }) => `${Path}@${Version}`)];
  return required.map((name) => `${path} ${name}\n`).join('');
}
