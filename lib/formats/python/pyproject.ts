/** pyproject.toml: a project's name, and what it asks for, in the standard's tables or in Poetry's. */
import { z } from 'zod';
import { looseName } from '@/lib/libraries/ecosystems';
import type { EdgeKindRecord } from '@/lib/model/graph-records';
import { baseNameOf } from '@/lib/text/paths';
import type { Format } from '../format';
import { ParseError } from '../parse-error';
import { isInstalledFile } from '../reading/repository-folder';
import { expectShape } from '../reading/shape';
import { parseToml } from '../reading/toml';
import { readWholeText } from '../reading/whole-text';
import { poetryDependencies } from './poetry-lock';
import { PythonGraph, type Project } from './python-graph';
import { noteOn, parseRequirement } from './requirements';
import { PROJECT_TABLE } from './scan';

const text = z.string().optional().catch(undefined);
/** A group may also hold tables, which include other groups. */
const requirements = z.array(z.unknown()).default([]);
const groups = z.record(z.string(), requirements).default({});
const manifest = z.object({
  project: z
    .object({ name: text, version: text, dependencies: requirements, 'optional-dependencies': groups })
    .prefault({}),
  'dependency-groups': groups,
  tool: z
    .object({
      uv: z.object({ 'dev-dependencies': requirements }).prefault({}),
      poetry: z
        .object({
          name: text,
          version: text,
          dependencies: poetryDependencies,
          'dev-dependencies': poetryDependencies,
          group: z.record(z.string(), z.object({ dependencies: poetryDependencies })).default({}),
        })
        .prefault({}),
    })
    .prefault({}),
});

export const pyproject: Format = {
  id: 'pyproject',
  title: 'Project file',
  command: 'pyproject.toml, with the lockfile beside it',
  gives: ['graph'],
  versionsTried: 'PEP 621 and 735, Poetry 1 and 2',
  detect: ({ name, head }) =>
    baseNameOf(name) === 'pyproject.toml' && !isInstalledFile(name) && PROJECT_TABLE.test(head),

  async parse(input, output) {
    const content = await readWholeText(input);
    try {
      output.collector(PythonGraph).projects.push(toProject(input.name, expectShape(manifest, parseToml(content))));
    } catch (error) {
      // A template among a repository's files must not fail the whole import.
      if (!(error instanceof ParseError) || !input.name.includes('/')) throw error;
      output.warn(`${input.name} was left out: ${error.message}.`);
    }
  },
};

function toProject(file: string, given: z.infer<typeof manifest>): Project {
  const { project, tool } = given;
  const needs: Project['needs'] = [];
  const addStandard = (list: unknown[], { type, via }: EdgeKindRecord): void => {
    for (const requirement of list.flatMap((one) => (typeof one === 'string' && parseRequirement(one)) || []))
      needs.push({ name: requirement.name, range: requirement.range, type, via: noteOn(via, requirement.marker) });
  };
  const addPoetry = (table: z.infer<typeof poetryDependencies>, { type, via }: EdgeKindRecord): void => {
    for (const [name, constraints] of Object.entries(table))
      for (const { version: range, markers, optional } of name === 'python' ? [] : constraints)
        needs.push({
          name: looseName(name),
          range,
          type: optional && type !== 'dev' ? 'optional' : type,
          via: noteOn(via, markers),
        });
  };
  addStandard(project.dependencies, { type: 'runtime' });
  for (const [extra, list] of Object.entries(project['optional-dependencies']))
    addStandard(list, { type: 'optional', via: `extra ${extra}` });
  for (const [group, list] of Object.entries(given['dependency-groups']))
    addStandard(list, { type: 'dev', via: `group ${group}` });
  addStandard(tool.uv['dev-dependencies'], { type: 'dev', via: 'group dev' });
  // If the standard list is present, Poetry's table only gives the sources of those dependencies.
  if (project.dependencies.length === 0) addPoetry(tool.poetry.dependencies, { type: 'runtime' });
  addPoetry(tool.poetry['dev-dependencies'], { type: 'dev', via: 'group dev' });
  for (const [group, { dependencies }] of Object.entries(tool.poetry.group))
    addPoetry(dependencies, group === 'main' ? { type: 'runtime' } : { type: 'dev', via: `group ${group}` });
  const name = project.name ?? tool.poetry.name;
  return { file, name: name ? looseName(name) : undefined, version: project.version ?? tool.poetry.version, needs };
}
