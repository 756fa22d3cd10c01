import { looseName } from '@/lib/libraries/ecosystems';
import { baseNameOf } from '@/lib/text/paths';
import type { BuildSink, Collector, Output } from '../format';

export interface Package {
  path: string;
  images: string[];
  imageId: string | undefined;
}

/** `name-version` before a wheel's tags, or before an sdist's extension. */
const DISTRIBUTION_FILE = /^([^-]+-[^-]+)-.+\.whl$|^(.+)\.(?:tar\.gz|zip)$/;

/** Neither a log nor a docker-info.json names the target behind a file. A peek in the same import does. */
export class Packages implements Collector {
  private readonly labelsByPath = new Map<string, string>();
  private readonly labelsByDistribution = new Map<string, string>();
  private readonly written: { build: BuildSink; made: Package }[] = [];
  private readonly described: Package[] = [];

  constructor(private readonly output: Output) {}

  /** `paths` start below the dist folder, whose name is an option. */
  expect(label: string, paths: string[], distribution: string | undefined): void {
    for (const path of paths) this.labelsByPath.set(path, label);
    if (distribution) this.labelsByDistribution.set(distribution, label);
  }

  addWritten(build: BuildSink, made: Package): void {
    this.written.push({ build, made });
  }

  addDescribed(made: Package): void {
    this.described.push(made);
  }

  finish(): void {
    const byImageId = new Map(this.written.map((entry) => [entry.made.imageId, entry]));
    let ownBuild: BuildSink | undefined;
    for (const made of this.described) {
      const logged = byImageId.get(made.imageId);
      if (logged) logged.made.images = [...logged.made.images, ...made.images];
      else this.addWritten((ownBuild ??= this.output.build('pants', { role: 'timings' })), made);
    }
    for (const { build, made } of this.written) {
      const label = this.labelOf(made.path);
      build.output({ path: made.path, label });
      for (const path of made.images) build.output({ path, label, digest: made.imageId?.replace(/^sha256:/, '') });
    }
  }

  private labelOf(path: string): string | undefined {
    for (let rest = path; ; rest = rest.slice(rest.indexOf('/') + 1)) {
      const label = this.labelsByPath.get(rest);
      if (label !== undefined) return label;
      if (!rest.includes('/')) break;
    }
    const [, wheel, sdist] = DISTRIBUTION_FILE.exec(baseNameOf(path)) ?? [];
    return this.labelsByDistribution.get(looseName(wheel ?? sdist ?? ''));
  }
}
