/** `pants peek`, 2.7 and later, with or without `--exclude-defaults`. `xargs` leaves several arrays in a row. */
import { z } from 'zod';
import type { Format } from '../format';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { expectShape } from '../reading/shape';
import { PeekGraph } from './peek-graph';

const strings = z.array(z.string()).nullish();

/** Plugins add fields freely, and rules may ask about any of them. */
const peekRecord = z.looseObject({
  address: z.string().min(1),
  target_type: z.string().nullish(),
  dependencies: strings,
  sources: strings,
  tags: strings,
});

export const pantsPeek: Format = {
  id: 'pants-peek',
  title: 'Target graph',
  command: 'pants peek :: > peek.json',
  gives: ['graph', 'files'],
  versionsTried: '2.16 and later',
  detect({ head }) {
    const json = jsonHead(head);
    return (
      /^(?:\[\s*\]\s*)*\[\s*\{/.test(json) &&
      /"address"\s*:/.test(json) &&
      /"(?:target_type|dependencies)"\s*:/.test(json)
    );
  },

  async parse(input, output) {
    const graph = output.collector(PeekGraph);
    await readJsonValues(input.text(), 1, ({ value, line }) => {
      const { address, target_type, dependencies, sources, tags, ...fields } = expectShape(peekRecord, value, line);
      graph.add({
        address,
        kind: target_type ?? undefined,
        dependencies: dependencies ?? [],
        sources: sources ?? undefined,
        tags: tags ?? [],
        // A null field is a default one, which `--exclude-defaults` leaves out: both must give the same target.
        fields: Object.fromEntries(Object.entries(fields).filter(([, field]) => field !== null)),
      });
    });
  },
};
