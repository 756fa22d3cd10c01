/** `pants paths --from=A --to=B`: chains of addresses, in which each needs the next. */
import { z } from 'zod';
import type { Format } from '../format';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { expectShape } from '../reading/shape';
import { AddressGraph } from './address-graph';
import { sampleAddresses } from './address-lists';

const chain = z.array(z.string().min(1));

export const pantsPaths: Format = {
  id: 'pants-paths',
  title: 'Paths between targets',
  command: 'pants paths --from=A --to=B > paths.json',
  gives: ['graph'],
  versionsTried: 'The shape in the Pants 2 documentation',
  looseness: 2,
  detect({ head }) {
    const json = jsonHead(head);
    return /^\[\s*\[\s*"/.test(json) && sampleAddresses(json).length > 0;
  },

  async parse(input, output) {
    const graph = output.collector(AddressGraph);
    await readJsonValues(input.text(), 1, ({ value, line }) => {
      const addresses = expectShape(chain, value, line);
      addresses.forEach((address, at) => {
        graph.describe(address);
        if (at > 0) graph.link(addresses[at - 1]!, [address]);
      });
    });
    output.warn(`${input.name} holds only the edges on some paths. Run "pants peek ::" for the whole graph.`);
  },
};
