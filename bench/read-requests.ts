import { toWire } from '@/lib/api/client';
import type { ParamsOf } from '@/lib/api/contract';
import { READS, type ReadKey } from '@/lib/server/reads/handlers';
import { generateGraph, pathOf } from './graph';
import type { LargeData } from './large-data';
import { range } from './measure';

export interface ReadRequest {
  title: string;
  wire: ReturnType<typeof toWire>;
}

/** For every route that reads data, its most expensive usual requests. */
export function readRequestsOf({ size, project, imageProject, build, logBuild }: LargeData): ReadRequest[] {
  const hub = pathOf(0);
  const top = pathOf(size - 1);
  const graph = { project };
  const image = { project: imageProject };
  const ofBuild = { project, id: build };
  const log = { project, id: logBuild };
  const format = 'csv';
  const from = '@team1';
  const to = '@team0';
  const lastPackage = size / 100 - 1;
  // Builds come first, while PostgreSQL has no statistics of them.
  const requests: { [Key in ReadKey]: ParamsOf<Key>[] } = {
    'GET history/grid': [{ project, branch: 'main' }],
    'GET history/flaky': [graph],
    'GET history/slower': [graph],
    'GET history/trend': [graph],
    'GET builds': [graph],
    'GET builds/{id}': [ofBuild],
    'GET builds/{id}/steps': [ofBuild],
    'GET builds/{id}/tests': [ofBuild, { ...ofBuild, format }],
    'GET builds/{id}/problems': [ofBuild],
    'GET builds/{id}/outputs': [ofBuild],
    'GET builds/{id}/log': [
      { ...log, q: 'm77.py' },
      { ...log, format },
    ],
    'GET builds/{id}/causes': [ofBuild],
    'GET builds/{id}/timeline': [ofBuild],
    'GET builds/{id}/compare': [ofBuild],
    'GET builds/{id}/reran': [ofBuild],
    'GET hotspots': [graph],
    'GET cuts': [graph],
    'GET cut': [{ project, from: top, to: pathOf(generateGraph(size).at(-1)![0]!) }],
    'GET target/builds': [{ project, label: hub }],

    'GET /projects': [{}],
    'GET /dashboard': [{}],
    'GET /search': [{ q: 'm77' }],
    'GET imports': [graph],
    'GET snapshots': [graph],
    'GET settings': [graph],
    'GET export': [graph],
    'GET overview': [graph],
    'GET facets': [graph],
    'GET targets': [
      { project, q: 'part7' },
      { project, format },
    ],
    'GET target': [{ project, label: hub }],
    'GET deps': [{ project, of: top }],
    'GET rdeps': [{ project, of: hub }],
    'GET deps/labels': [{ project, of: top }],
    'GET rdeps/labels': [{ project, of: hub }],
    'GET breakdown': [{ project, of: hub, direction: 'rdeps', by: 'owner' }],
    'GET path': [{ project, from: top, to: hub }],
    'GET libraries': [image],
    'GET library': [{ ...image, name: 'r1' }],
    'GET /libraries': [{ q: 'r1' }],
    'GET advisories': [image],
    'GET advisory/targets': [{ ...image, id: 'EXAMPLE-0' }],
    'GET advisory/updates': [{ ...image, id: 'EXAMPLE-0' }],
    'GET advisories/changes': [image],
    'GET /advisories': [{}],
    'GET search': [{ project, q: 'm77' }],
    'GET graph': [graph],
    'GET graph/members': [{ project, node: 'g:src/area0/', open: ['g:src/'], nodes: 5000 }],
    'GET graph/edges': [{ project, group: 'owner', nodes: 100, fromNode: `g:${from}/`, toNode: `g:${to}/` }],
    'POST affected': [
      { project, paths: range(100).map(pathOf) },
      { project, base: 'aaaa' },
    ],
    'GET diff': [graph],
    'GET diff/changes': [{ project, section: 'edges' }],
    'GET target/history': [{ project, label: top }],

    'GET files': [image, { ...image, format }],
    'GET files/tree': [image],
    'GET file': [{ ...image, path: '/usr/share/p0/f1.txt' }],
    'GET file/sources': [{ ...image, path: '/usr/share/p0/f1.txt' }],
    'GET file/outputs': [{ ...image, path: `recipes/r${lastPackage}.bb` }],
    'GET producers': [{ ...image, path: '*.txt' }],
    'GET consumers': [{ project, path: '*.py' }],
    'GET images': [image],
    'GET image/layers': [image],
    'GET image/waste': [image],
    'GET installed': [image],
    'GET installed/recipes': [image],
    'GET licences': [image],
    'GET why-installed': [{ ...image, of: `pkg:p${lastPackage}` }],
    'GET why-built': [{ ...image, of: `r${lastPackage}` }],
    'GET image/changes': [{ ...image, section: 'paths' }],

    'GET owners': [{ project, label: hub }],
    'GET teams': [graph],
    'GET teams/dependencies': [graph],
    'GET teams/edges': [{ project, from, to }],
    'GET teams/failing': [{ project, owner: to }],
    'GET teams/tree': [graph],
    'GET teams/rules': [graph],
    'GET visibility': [{ project, label: hub }],
    'GET rules': [graph],
    'GET violations': [graph],
  };
  const unmeasured = Object.keys(READS).filter((key) => !(key in requests));
  if (unmeasured.length > 0)
    throw new Error(`These routes have no request in the benchmark: ${unmeasured.join(', ')}.`);
  return (Object.keys(requests) as ReadKey[]).flatMap((key) =>
    requests[key].map((params) => ({
      title: `${key}${'format' in params ? ', as CSV' : 'base' in params ? ', with a base' : ''}`,
      wire: toWire(key, params),
    })),
  );
}
