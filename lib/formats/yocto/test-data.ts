/** `IMAGE.testdata.json`: every variable of the image recipe, secrets among them, so only a few are taken. */
import { baseNameOf } from '@/lib/text/paths';
import type { Format } from '../format';
import { ParseError } from '../parse-error';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { keptVariables } from './facts';
import { Inventory } from './inventory';

/** Keys are sorted, and PACKAGE_INSTALL may lie beyond what a detector sees. */
const EARLY_KEYS = /"(?:BBLAYERS|BBPATH|BB_VERSION|BUILD_SYS|ASSUME_PROVIDED|PACKAGE_INSTALL)": ?"/g;

export const yoctoTestData: Format = {
  id: 'yocto-test-data',
  title: 'Image variables (testdata.json)',
  command: 'cp tmp/deploy/images/MACHINE/IMAGE-MACHINE*.testdata.json .',
  gives: ['graph'],
  versionsTried: '2.4, 5.0',
  detect({ name, head }) {
    if (!/^\{\s*"[^"\n]+": ?"/.test(jsonHead(head))) return false;
    return (head.match(EARLY_KEYS)?.length ?? 0) >= (name.endsWith('testdata.json') ? 1 : 3);
  },

  async parse(input, output) {
    const all = new Map<string, string>();
    await readJsonValues(input.text(), 1, ({ path: [key], value }) => {
      if (typeof key === 'string' && typeof value === 'string') all.set(key, value);
    });
    if (!all.has('PACKAGE_INSTALL') && !all.has('IMAGE_INSTALL')) {
      throw ParseError.malformed('it has no PACKAGE_INSTALL, so these are not the variables of an image');
    }
    output.collector(Inventory).images.push({
      file: input.name,
      recipe: all.get('PN') || all.get('IMAGE_BASENAME') || undefined,
      machine: all.get('MACHINE') || undefined,
      deployName: all.get('IMAGE_NAME') || baseNameOf(input.name).replace(/\.?testdata\.json$/, ''),
      variables: keptVariables(all),
    });
  },
};
