/** `go list -deps -json ./...`, with or without `-test`: JSON objects one after another. */
import { countOf } from '@/lib/model/wording';
import { Fault } from '../fault';
import type { Format } from '../format';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { repositoryFolderOf } from '../reading/repository-folder';
import { expectShape } from '../reading/shape';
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
    const packages: ListedPackage[] = [];
    await readJsonValues(input.text(), 0, ({ value, line }) => packages.push(expectShape(listedPackage, value, line)));
    // Dependencies come before their users, so the list ends with a package that was asked for.
    if (packages.every(({ DepOnly }) => DepOnly)) throw Fault.truncated('before the packages that were asked for');
    const broken = packages.filter((listed) => listed.Error);
    if (broken.length > 0) {
      output.warn(
        `Go could not load ${countOf(broken.length, 'package')} in ${input.name}, such as ${broken[0]!.ImportPath}, so edges may be missing.`,
      );
    }
    output.collector(GoGraph).addPackages(packages, repositoryFolderOf(input.name));
  },
};
