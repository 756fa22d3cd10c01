/** Driven by the record's schema, so that a new field fails here until it is stored, compared and exported. */
import { expect, test } from 'vitest';
import { z } from 'zod';
import { targetRecord } from '@/lib/model/graph-records';
import { projectWith } from '@/lib/testing/api';
import { recordsExport } from '@/lib/testing/exports';
import { SnapshotData } from '../snapshot-data';

const FIELDS = Object.keys(targetRecord.shape).filter((name) => name !== 'label');

function sampleOf(name: string) {
  const schema = targetRecord.shape[name].unwrap();
  if (schema instanceof z.ZodBoolean) return true;
  if (schema instanceof z.ZodArray) return [`${name}-1`];
  if (schema instanceof z.ZodRecord) return { key: 'value' };
  return name === 'parent' ? 'filler-0' : `${name}-1`;
}

/** With enough unchanged targets, a second import shares the first one's pack, and `t` is read from its own row. */
function graphWith(fields: object, ...more: object[]) {
  const fillers = Array.from({ length: 20 }, (_, at) => ({ record: 'target', label: `filler-${at}` }));
  const target = { record: 'target', label: 't', ...fields };
  return { graph: recordsExport([{ record: 'graph', system: 'x' }, ...fillers, target, ...more]) };
}

async function loadedTarget(project) {
  const atlas = await SnapshotData.open({ project: project.slug });
  const { parent, declaredOwners, ...target } = atlas.graph.targets[atlas.nodeOf('t')];
  return { ...target, owners: declaredOwners, parent: atlas.graph.targets[parent]?.label };
}

test.each(FIELDS)('a change to "%s" alone is stored, compared and exported', async (name) => {
  const changed = { [name]: sampleOf(name) };
  const project = await projectWith(graphWith({}), { commit: 'a' });
  await project.import(graphWith(changed), { commit: 'b' });

  const fields = [{ field: name === 'attributes' ? 'attributes.key' : name }];
  expect((await project.call('GET diff')).targets.changed).toMatchObject([{ label: 't', fields }]);
  expect((await project.call('GET target/history', { label: 't' })).items[0]).toMatchObject({ fields });
  const exported = await (await project.send('GET export')).text();
  expect(JSON.parse(exported.split('\n').find((line) => line.includes('"label":"t"')))).toMatchObject(changed);
  if (name === 'attributes') return;
  expect(await loadedTarget(project)).toMatchObject(changed);
  expect(await loadedTarget(await projectWith({ exported }))).toMatchObject(changed);
});

test("an output's new digest changes its target, and a digest that only one side has does not", async () => {
  const withDigest = (digest?: string) =>
    graphWith({}, { record: 'file', label: 't', role: 'output', path: 'o', digest });
  const project = await projectWith(withDigest(), { commit: 'a' });
  await project.import(withDigest('aa'), { commit: 'b' });
  expect((await project.call('GET diff')).targets.changed).toEqual([]);
  await project.import(withDigest('bb'), { commit: 'c' });
  expect((await project.call('GET diff')).targets.changed).toMatchObject([
    { label: 't', fields: [{ field: 'digest of o', before: 'aa', after: 'bb' }] },
  ]);
});
