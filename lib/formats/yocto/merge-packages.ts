/** Merges all that the files say about one name under one recipe into one package. */
import { compareText, groupBy } from '@/lib/collections/collections';
import { firstValues, prefer, SOURCES, withUnderscores, type PackageFacts, type PackageFile } from './facts';
import type { Image } from './group-images';

export function mergePackages(all: PackageFacts[], images: Image[], warn: (message: string) => void): PackageFacts[] {
  const listed = images.flatMap(({ lists }) => lists.flat());
  const machines = new Set(images.map(({ machine }) => withUnderscores(machine ?? '')));
  const architectures = new Set(listed.map((one) => `${one.publishedName} ${withUnderscores(one.architecture ?? '')}`));
  const isInUse = ({ name, publishedName = name, builtFor = '' }: PackageFacts): boolean =>
    architectures.has(`${publishedName} ${withUnderscores(builtFor)}`);

  // SPDX has only published names, which another file may map back to build-time ones.
  const bridges = [...listed, ...all.filter(({ source }) => source !== 'spdx')].filter(({ name }) => name);
  const buildTimeNames = new Map(bridges.map((one) => [`${one.publishedName} ${one.recipe}`, one.name]));
  const named = all.map((facts) => {
    const name = facts.source === 'spdx' && buildTimeNames.get(`${facts.name} ${facts.recipe}`);
    return name ? { ...facts, name } : facts;
  });
  named.sort((a, b) => sourceRank(a) - sourceRank(b) || compareText(a.dataFile ?? '', b.dataFile ?? ''));

  return [...groupBy(named, ({ name, recipe }) => `${name} ${recipe}`).values()].map((group) => {
    const builds = prefer(
      group.filter(({ source }) => source === group[0]!.source),
      isInUse,
      ({ builtFor = '' }) => machines.has(withUnderscores(builtFor)),
      ({ cameOutEmpty }) => !cameOutEmpty,
    );
    const places = [...new Set(builds.map(({ builtFor }) => builtFor))];
    if (places.length > 1) {
      warn(
        `Packages of one name and recipe were built for ${places.join(' and ')}, and each is shown once, with the ` +
          'files of all. Import one machine at a time to keep them apart.',
      );
    }
    const others = group.filter(({ source }) => source !== group[0]!.source);
    return {
      ...firstValues([...builds, ...others]),
      files: mergeFiles(builds, others),
      attributes: firstValues([...builds, ...others].map(({ attributes }) => attributes)),
    };
  });
}

export function sourceRank({ source }: PackageFacts): number {
  return SOURCES.indexOf(source);
}

/** The best source says which files there are. The others, which may be stale, only add link targets and digests. */
function mergeFiles(builds: PackageFacts[], others: PackageFacts[]): PackageFile[] {
  if (builds.length + others.length === 1) return builds[0]!.files ?? [];
  const paths = new Set(builds.flatMap(({ files = [] }) => files.map(({ path }) => path)));
  const files = [...builds, ...others].flatMap((facts) => facts.files ?? []).filter(({ path }) => paths.has(path));
  return [...groupBy(files, ({ path }) => path).values()].map((same) => firstValues(same));
}
