/** The `*.docker-info.json` that `pants package` writes for an image, 2.15 and later. It does not name its target. */
import { z } from 'zod';
import type { Format } from '../format';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { expectShape } from '../reading/shape';
import { Packages } from './packages';

const dockerInfo = z.object({
  image_id: z.string(),
  registries: z.array(z.object({ tags: z.array(z.object({ name: z.string() })) })),
});

export const pantsDockerInfo: Format = {
  id: 'pants-docker-info',
  title: 'Docker image names',
  command: 'pants package :: (then import dist/**/*.docker-info.json with peek.json)',
  gives: ['files', 'builds'],
  versionsTried: '2.27',
  detect: ({ head }) =>
    /^\{\s*(?:"version"\s*:\s*\d+,\s*)?"image_id"\s*:\s*"[^"]*",\s*"registries"/.test(jsonHead(head)),

  async parse(input, output) {
    await readJsonValues(input.text(), 0, ({ value, line }) => {
      const { image_id: imageId, registries } = expectShape(dockerInfo, value, line);
      const images = registries.flatMap(({ tags }) => tags.map(({ name }) => name));
      const path = input.name.slice(Math.max(`/${input.name}`.lastIndexOf('/dist/'), 0));
      output.collector(Packages).addDescribed({ path, images, imageId });
    });
  },
};
