import { nodesWhere } from '@/lib/graph/target-graph';
import type { AttributeRule } from '@/lib/model/architecture-rules';
import { findingOn, type Checked, type Finding } from './finding';
import { compileGlobs, select } from './selector';

function valueAt(fields: unknown, path: string[]): unknown {
  return path.reduce(
    (value, key) =>
      typeof value === 'object' && value !== null && Object.hasOwn(value, key)
        ? (value as Record<string, unknown>)[key]
        : undefined,
    fields,
  );
}

export function checkAttributeRule(
  { type, targets, attribute, values, moreThan }: AttributeRule,
  checked: Checked,
): Finding[] {
  const { graph, attributes } = checked;
  const selected = select(targets, checked);
  const fitsGlob = compileGlobs(values?.filter((value) => typeof value === 'string'));
  const matches = (value: unknown): boolean =>
    values
      ? typeof value === 'string'
        ? fitsGlob(value)
        : values.includes(value as number)
      : value !== false && value !== '';

  return nodesWhere(graph, ({ generator }, node) => selected[node] === 1 && !generator).flatMap((node) => {
    const { tags, version, kind } = graph.targets[node]!;
    const value = valueAt({ ...attributes.get(node), tags, version, kind }, attribute.split('.'));
    const matching = [value ?? []].flat().filter(matches);
    if (matching.length > moreThan === (type === 'require-attribute')) return [];
    const shown = JSON.stringify(type === 'forbid-attribute' && Array.isArray(value) ? matching : value);
    const wanted = values ? `, but needs ${values.map((one) => JSON.stringify(one)).join(' or ')}` : '';
    const message =
      type === 'forbid-attribute'
        ? `has ${attribute} ${shown}`
        : `has ${value === undefined ? `no ${attribute}` : `${attribute} ${shown}`}${wanted}`;
    return [findingOn(graph, node, message)];
  });
}
