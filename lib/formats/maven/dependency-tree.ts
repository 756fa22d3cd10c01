/** `mvn dependency:tree`, from its console or its output files. */
import { z } from 'zod';
import type { Format } from '../format';
import { ParseError } from '../parse-error';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { expectShape } from '../reading/shape';
import { MavenGraph } from './maven-graph';
import { ROOT, TreeReader, type TreeNode } from './tree-reader';

/** A module without dependencies is one line. Other files may look the same, so its type must be a common one. */
const BARE = new RegExp(
  String.raw`^\s*(?:${ROOT}\n(?:[+\\]-|[├└]─) |digraph "${ROOT}" \{|[\w.-]+:[\w.-]+:(?:pom|jar|war|bundle):\d[\w.-]*(?:\n|$))`,
);
const GOAL = /^\[INFO\] --- \S+:(\S+) \(/gm;

export const mavenTree: Format = {
  id: 'maven-tree',
  title: 'Dependency tree, as text or DOT',
  command: 'mvn -B dependency:tree -Dverbose > tree.txt',
  gives: ['graph'],
  versionsTried: 'Maven 3.8, plugin 3.5 to 3.8',
  detect({ head }) {
    // With any other goal it is the log of a build, whose reader takes the trees too.
    const goals = [...head.matchAll(GOAL)];
    return BARE.test(head) || (goals.length > 0 && goals.every(([, goal]) => goal === 'tree'));
  },

  async parse(input, output) {
    const reader = new TreeReader(input.name);
    let verdict: string | undefined;
    for await (const lines of input.lines()) {
      for (const line of lines) {
        reader.take(line);
        verdict = /^\[INFO\] BUILD (SUCCESS|FAILURE)/.exec(line.text)?.[1] ?? verdict;
      }
    }
    if (reader.openLine !== undefined) throw ParseError.truncated('in the middle of a tree', reader.openLine);
    if (verdict !== 'SUCCESS' && input.head.includes('[INFO] Scanning for projects'))
      output.warn(`${input.name} is from a run that did not succeed, so modules may be missing.`);
    output.collector(MavenGraph).addTrees(reader.trees);
  },
};

const node = z.object({
  groupId: z.string(),
  artifactId: z.string(),
  version: z.string(),
  scope: z.string().default(''),
  optional: z.union([z.string(), z.boolean()]).optional(),
  children: z.array(z.unknown()).default([]),
});

export const mavenTreeJson: Format = {
  id: 'maven-tree-json',
  title: 'Dependency tree, as JSON',
  command: 'mvn dependency:tree -DoutputType=json -DoutputFile=$PWD/tree.json -DappendOutput',
  gives: ['graph'],
  versionsTried: 'plugin 3.8',
  detect: ({ head }) => /^\{\s*"groupId"\s*:[^{}]*"artifactId"\s*:[^{}]*"scope"\s*:/.test(jsonHead(head)),

  async parse(input, output) {
    await readJsonValues(input.text(), 0, ({ value, line }) => {
      const toNode = (given: unknown): TreeNode => {
        const { groupId, artifactId, version, scope, optional, children } = expectShape(node, given, line);
        const isOptional = String(optional) === 'true';
        return { name: `${groupId}:${artifactId}`, version, scope, isOptional, children: children.map(toNode) };
      };
      output.collector(MavenGraph).addTrees([{ file: input.name, root: toNode(value) }]);
    });
  },
};
