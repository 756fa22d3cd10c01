/** OWNERS files, one in each folder, as Chromium and as Kubernetes read them. Their paths matter. */
import { baseNameOf, folderOf, isWithin } from '@/lib/text/paths';
import type { Collector, Format, Output } from '../format';
import { readWholeText } from '../reading/whole-text';
import { readChromiumRules } from './chromium';
import { readAliases, readKubernetesRules } from './kubernetes';

const ALIASES = 'OWNERS_ALIASES';
const ARCHIVE = /^.*\.(?:tar|tgz|zip|tar\.\w+)(?=\/|$)/;

export const ownersFiles: Format = {
  id: 'owners-files',
  title: 'OWNERS files (Chromium, Kubernetes)',
  command: "git ls-files '*OWNERS' '*OWNERS_ALIASES' | tar czf owners.tar.gz -T -",
  gives: ['owners'],
  versionsTried: 'as documented',
  isTree: true,
  // Lists such as SECURITY_OWNERS decide nothing themselves, but other files include them.
  detect: ({ name, head }) => /^(?:\w+_)?OWNERS(?:_\w+)?$/.test(baseNameOf(name)) && head.trim() !== '',
  async parse(input, output) {
    output.collector(OwnersTree).add(input.name, await readWholeText(input));
  },
};

class OwnersTree implements Collector {
  private readonly texts = new Map<string, string>();

  constructor(private readonly output: Output) {}

  add(name: string, text: string): void {
    this.texts.set(name, text);
  }

  finish(): void {
    const root = this.findRoot();
    const files = new Map([...this.texts].map(([name, text]) => [name.slice(root.length + (root ? 1 : 0)), text]));
    const warn = (message: string): void => this.output.warn(message);
    const aliases = readAliases(files.get(ALIASES) ?? '', warn);
    for (const path of [...files.keys()].filter((name) => baseNameOf(name) === 'OWNERS').sort()) {
      const isYaml = /^(?:approvers|reviewers|filters|options|labels|emeritus_approvers)\s*:/m.test(files.get(path)!);
      const rules = isYaml
        ? readKubernetesRules(path, files.get(path)!, aliases, warn)
        : readChromiumRules(path, files, warn);
      this.output.ownership({ path, rules });
    }
  }

  /** The archive, or the one folder that was uploaded; or the single folder in an archive, if it has OWNERS of its own. */
  private findRoot(): string {
    const names = [...this.texts.keys()];
    const archive = ARCHIVE.exec(folderOf(names[0]!))?.[0] ?? '';
    const end = names[0]!.indexOf('/', archive ? archive.length + 1 : 0);
    const top = end < 0 ? archive : names[0]!.slice(0, end);
    const holdsAll = (folder: string): boolean => names.every((name) => isWithin(folderOf(name), folder));
    if (holdsAll(top) && (archive === '' || this.texts.has(`${top}/OWNERS`))) return top;
    return holdsAll(archive) ? archive : '';
  }
}
