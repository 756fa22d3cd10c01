/** `go list -deps -json ./...`, with or without `-test`: JSON objects one after another. */
import { countOf } from '@/lib/text/wording';
import type { Format } from '../format';
import { ParseError } from '../parse-error';
import { Entries } from '../reading/entries';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { repositoryFolderOf } from '../reading/repository-folder';
import { GoGraph } from './go-graph';
import { listedPackage, type ListedPackage } from './listed-package';

export const goList: Format = {
  id: 'go-list',
  title: 'Package graph',
  command: 'go list -deps -test -json ./... > packages.json',
  gives: ['graph', 'files'],
  versionsTried: '1.19',
  detect: ({ head }) => /^\{\s*(?:"Dir":\s*"[^"]*",\s*)?"ImportPath":\s*"[^"]*",(?!\s*"Action")/.test(jsonHead(head)),

  async parse(input, output) {
    const entries = new Entries(input.name);
    const packages: ListedPackage[] = [];
    await readJsonValues(input.text(), 0, ({ value, line }) =>
      entries.use(listedPackage, value, line, (listed) => packages.push(listed)),
    );
    entries.report(output);
    // Dependencies come before their users, so the list ends with a package that was asked for.
    if (packages.every(({ DepOnly }) => DepOnly)) throw ParseError.truncated('before the packages that were asked for');
    const broken = packages.filter((listed) => listed.Error);
    if (broken.length > 0) {
      output.warn(
        `Go could not load ${countOf(broken.length, 'package')} in ${input.name}, such as ${broken[0]!.ImportPath}, so edges may be missing.`,
      );
    }
    output.collector(GoGraph).addPackages(packages, repositoryFolderOf(input.name));
  },
};
