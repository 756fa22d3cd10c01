import { medianMs, report } from '../measure';
import type { Rig } from '../rig';

const project = 'rocko';

export async function benchFiles(rig: Rig): Promise<void> {
  if (!(await rig.importCase(project, 'yocto/pkgdata-rocko'))) return;
  const paths = (await rig.call('GET files', { project, how: 'produced', limit: 41 })).items.map(({ path }) => path);
  const producers = (path: string): Promise<unknown> => rig.call('GET producers', { project, path });
  report('producers of an exact path', await medianMs(paths, producers), 'ms', { atMost: 15 });
  const globs = paths.map((path) => `*${path.slice(-6, -1)}*`);
  report('producers of a glob', await medianMs(globs, producers), 'ms', { atMost: 50 });
}
