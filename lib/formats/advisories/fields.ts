/**
 * Fields shared by the scanners' reports. A report with an unreadable entry is rejected: it would hide a vulnerability.
 */
import { z } from 'zod';
import { canonicalName, GENERIC } from '@/lib/libraries/ecosystems';
import { parsePurl } from '@/lib/libraries/purl';
import type { ReportedPackage } from '@/lib/model/advisory-records';

/** A field that may be absent or invalid. That is no reason to drop a vulnerability. */
export const text = z.string().optional().catch(undefined);
export const texts = z.array(z.string()).catch([]);
export const listOf = <Item extends z.ZodType>(item: Item): z.ZodCatch<z.ZodArray<Item>> => z.array(item).catch([]);
export const id = z.string().min(1);

const MAX_TITLE_LENGTH = 200;

/** The names that OSV, Grype and Trivy have for each package URL type, beside that type itself. */
const OTHER_NAMES = {
  npm: 'yarn pnpm bun node-pkg',
  pypi: 'python pip pipenv poetry uv pylock python-pkg',
  maven: 'java-archive jenkins-plugin jar pom gradle sbt',
  cargo: 'crates.io rust-crate rustbinary',
  golang: 'go go-module gomod gobinary',
  gem: 'rubygems bundler gemspec',
  composer: 'packagist php-composer',
  conda: 'conda-pkg conda-environment',
  deb: 'debian ubuntu',
  apk: 'alpine wolfi chainguard',
};
const ECOSYSTEMS = new Map(
  Object.entries(OTHER_NAMES).flatMap(([type, names]) => names.split(' ').map((name) => [name, type] as const)),
);

export function ecosystemOf(name: string | undefined): string {
  // OSV adds a distribution's release, as in `Debian:12`.
  const word = (name ?? '').toLowerCase().split(':')[0] || GENERIC;
  return ECOSYSTEMS.get(word) ?? word;
}

/** The name takes priority over the URL, which may have lost its case. But only the URL may have Maven's group. */
export function packageOf(name: string, version: string | undefined, type?: string, url?: string): ReportedPackage {
  const purl = parsePurl(url);
  const ecosystem = purl?.ecosystem ?? ecosystemOf(type);
  const fullName = ecosystem === 'maven' ? canonicalName(purl ?? { ecosystem, name }) : name;
  return { ecosystem, name: fullName, version: version || purl?.version };
}

/** The start of the first text that is present. */
export function titleOf(...descriptions: (string | undefined)[]): string | undefined {
  const [paragraph] =
    descriptions
      .find(Boolean)
      ?.trim()
      .split(/\n\s*\n/) ?? [];
  const line = paragraph?.replace(/\s+/g, ' ');
  return line && line.length > MAX_TITLE_LENGTH ? `${line.slice(0, MAX_TITLE_LENGTH - 1)}…` : line;
}

/** The first version of each requirement, such as `^0.6.14` or `>=1.1.0, <2`. */
export function lowerBounds(requirements: string[]): string[] {
  return requirements.flatMap((requirement) =>
    [...requirement.matchAll(/(?:^|\|\||>=|[\^~])\s*=?\s*(\d[\w.+-]*)/g)].map(([, version]) => version!),
  );
}
