import { createHash } from 'node:crypto';
import type { SourceTree } from '@/lib/formats/reading/source-tree';
import { TestProject } from './api';
import { recordsExport } from './exports';
import type { Files } from './read-files';

export type Sources = Record<string, string>;

export class ImpactProject extends TestProject {
  static async of(files: Files, options = {}) {
    const project = new ImpactProject();
    await project.import(files, options);
    return project;
  }

  /** The labels in their own order, and the paths that may affect everything. */
  async impact(params: object) {
    const answer = await this.call('POST affected', { limit: 1000, ...params });
    return {
      ...answer,
      labels: answer.items.map(({ label }) => label).sort(),
      global: answer.everything.map(({ path }) => path),
    };
  }

  async affectedBy(...paths: string[]) {
    return (await this.impact({ paths })).labels;
  }
}

/** As `git ls-files -s` prints them. */
export function trackedExport(sources: Sources) {
  const hashOf = (text: string) => createHash('sha1').update(text).digest('hex');
  return Object.entries(sources)
    .map(([path, text]) => `100644 ${hashOf(text)} 0\t${path}\n`)
    .join('');
}

/** What `scan` sends beside a system's export. */
export function scanned(system: string, find: (tree: SourceTree) => object[], sources: Sources): Files {
  const tree = {
    files: Object.keys(sources),
    has: (path: string) => Object.hasOwn(sources, path),
    fromRoot: (path: string) => path,
    read: (path: string) => sources[path] ?? '',
  };
  const rules = find(tree).map((rule) => ({ record: 'impact-rule', ...rule }));
  return {
    'rules.jsonl': recordsExport([{ record: 'graph', system }, ...rules]),
    'tracked-files.txt': trackedExport(sources),
  };
}
