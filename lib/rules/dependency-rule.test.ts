import fc from 'fast-check';
import { expect, test } from 'vitest';
import { graphOf } from '@/lib/testing/graphs';
import { checkDependencyRule } from './dependency-rule';
import { findingsFrom, judge } from './verdicts';

const NODE_COUNT = 90;
const node = fc.nat(NODE_COUNT - 1);
const edgeLists = fc.array(fc.tuple(node, node), { maxLength: 150, size: 'max' });
const labelOf = (at) => `n${String(at).padStart(2, '0')}`;
/** More units than one word has bits. */
const unitOf = (at) => `apps/u${at % 40}`;

function check(edges, transitive) {
  const graph = graphOf({ nodeCount: NODE_COUNT, edges }, (at) => ({ label: labelOf(at), folder: unitOf(at) }));
  const rule = {
    type: 'forbid-dependency',
    from: { folder: 'apps' },
    to: { folder: 'apps' },
    unit: 'apps/*',
    transitive,
  };
  return [{ name: 'alone', severity: 'error', isBuiltIn: false, findings: checkDependencyRule(rule, { graph }) }];
}

function expectedOf(edges, transitive) {
  return Array.from({ length: NODE_COUNT }, (_, start) => {
    const next = (at) => edges.flatMap(([from, to]) => (from === at ? to : []));
    const reached = new Set(next(start));
    if (transitive) for (const at of reached) for (const other of next(at)) reached.add(other);
    const identities = [...reached].filter((at) => unitOf(at) !== unitOf(start)).map(transitive ? unitOf : labelOf);
    return [...new Set(identities)].sort().map((identity) => `${labelOf(start)} ${identity}`);
  }).flat();
}

test('any page of findings is that of a plain search, the new ones first', () => {
  fc.assert(
    fc.property(edgeLists, fc.nat(150), fc.boolean(), fc.nat(60), (edges, baseCount, transitive, offset) => {
      const before = edges.slice(0, baseCount);
      const known = new Set(expectedOf(before, transitive));
      const expected = expectedOf(edges, transitive).sort((a, b) => Number(known.has(a)) - Number(known.has(b)));
      const verdicts = judge(check(edges, transitive), check(before, transitive));
      expect(verdicts.reduce((sum, { count }) => sum + count, 0)).toBe(expected.length);

      const page = findingsFrom(verdicts, offset, 50);
      expect(page.map(({ finding, verdict }) => [`${finding.label} ${finding.identity}`, verdict.isNew])).toEqual(
        expected.slice(offset, offset + 50).map((name) => [name, !known.has(name)]),
      );
      for (const { path, identity } of page.map(({ finding }) => finding)) {
        expect((transitive ? unitOf : labelOf)(path.at(-1))).toBe(identity);
        expect(path.slice(1).every((to, at) => edges.some(([a, b]) => a === path[at] && b === to))).toBe(true);
      }
    }),
    { seed: 1, numRuns: 60 },
  );
});
