import { compareText, getOrCreate } from '@/lib/collections/collections';
import { folderOf, isWithin, joinPath } from '@/lib/text/paths';
import { countOf } from '@/lib/text/wording';
import type { Collector, Output } from '../format';
import { isOutside, relativeFolder, resolveFolder } from '../reading/repository-folder';
import { labelCrates, plainLabel, sourceKindOf, withoutCommit, type CrateId } from './crate-ids';
import { describeReplacement } from './crate-origin';
import { crateTarget, originOf } from './crate-target';
import { Crates, link, type Crate } from './crates';
import { rulesOfCrate, rulesOfWorkspace } from './impact-rules';
import type { Lock } from './lock';
import type { Metadata } from './metadata-schema';
import { meetsRequirement } from './requirements';

/** Merges the metadata and lockfiles of an import, and lets its builds use the same labels. */
export class CrateGraph implements Collector {
  readonly exports: Metadata[] = [];
  readonly locks: Lock[] = [];
  readonly builds: ((labelOf: (id: CrateId) => string | undefined) => void)[] = [];
  private readonly crates = new Crates();
  /** By folder: the crates that each resolves. */
  private readonly workspaces = new Map<string, Crate[]>();

  /** Path crates, by their absolute folder. */
  private readonly byManifestFolder = new Map<string, Crate>();

  constructor(private readonly output: Output) {}

  finish(): void {
    const { output, crates } = this;
    // A nested workspace's lockfile may hold the outer one's members too, so the outer one is tried first.
    this.locks.sort((a, b) => compareText(a.folder, b.folder));
    for (const metadata of this.exports) this.addMetadata(metadata);
    for (const lock of this.locks) this.addLock(lock);
    const graph = output.graph('cargo');
    const labels = labelCrates(crates.all(), (crate) => crate.folder ?? originOf(crate));
    for (const [crate, label] of labels) {
      graph.target(crateTarget(crate, label));
      for (const rule of rulesOfCrate(crate, label)) graph.impactRule(rule);
      for (const [to, kinds] of crate.edges)
        for (const kind of kinds) graph.edge({ from: label, to: labels.get(to)!, ...kind });
    }
    for (const [folder, members] of this.workspaces) {
      const labelled = [...new Set(members)].map((crate): [Crate, string] => [crate, labels.get(crate)!]);
      for (const rule of rulesOfWorkspace(folder, labelled)) graph.impactRule(rule);
    }
    for (const emit of this.builds) {
      emit((id) => {
        // A plain log shows only the kind of a source.
        const ofKind = crates.namesakesOf(id).filter(({ source }) => sourceKindOf(source) === sourceKindOf(id.source));
        const crate = ofKind.find(({ source }) => withoutCommit(source) === withoutCommit(id.source)) ?? ofKind[0];
        return crate && labels.get(crate);
      });
    }
  }

  private addMetadata(metadata: Metadata): void {
    const { root, packages, members, nodes } = metadata;
    const lock = this.locks.find((candidate) => describes(metadata, candidate));
    // Only a lockfile's path in the upload, or an enclosing workspace, shows that this one is not at the top.
    const outer = this.exports.reduce((top, other) => (isWithin(top, other.root) ? other.root : top), root);
    const base = lock?.folder ?? relativeFolder(outer, root);
    const byId = new Map(
      packages.map((described) => {
        const { id, source, manifest_path } = described;
        const absolute = folderOf(manifest_path);
        const crate = this.crates.add(
          described,
          source ? undefined : resolveFolder(base, relativeFolder(root, absolute)),
        );
        crate.described ??= described;
        if (!source) this.byManifestFolder.set(absolute, crate);
        crate.isMember ||= members.has(id);
        crate.lockfile ??= joinPath(base, 'Cargo.lock');
        crate.replacement ??= source && describeReplacement(source, absolute, root);
        const inRepository = resolveFolder(base, relativeFolder(root, absolute));
        if (source && crate.replacement && !isOutside(inRepository)) crate.vendoredIn ??= inRepository;
        getOrCreate(this.workspaces, base, () => []).push(crate);
        return [id, crate];
      }),
    );

    for (const { id, features, deps, dependencies } of nodes ?? []) {
      const from = byId.get(id);
      if (!from) continue;
      from.features ??= features;
      for (const { pkg, dep_kinds } of deps ?? dependencies.map((pkg) => ({ pkg, dep_kinds: [] }))) {
        const to = byId.get(pkg);
        if (to) link(from, to, dep_kinds);
      }
    }
    if (nodes) return;
    const byFolder = new Map(packages.map(({ id, manifest_path }) => [folderOf(manifest_path), byId.get(id)!]));
    const byName = new Map([...byId.values()].map((crate) => [crate.name, crate]));
    const guessed = new Set<string>();
    for (const { id, dependencies } of packages) {
      const from = byId.get(id)!;
      for (const { path, name, req = '*' } of dependencies) {
        // Members that name each other by version are joined by [patch], which only a lockfile shows.
        const namesake = lock || path !== undefined ? undefined : byName.get(name);
        const isMember = namesake !== undefined && namesake !== from && meetsRequirement(namesake.version, req);
        if (isMember) guessed.add(name);
        const to = isMember ? namesake : byFolder.get(path ?? '');
        if (to) link(from, to);
      }
    }
    if (lock) return;
    this.output.warn('The Cargo metadata lists only workspace members. Export it without --no-deps for the rest.');
    if (guessed.size > 0) {
      this.output.warn(
        `Dependencies by version on ${countOf(guessed.size, 'crate')} of the workspace, such as ${[...guessed][0]}, ` +
          'were assumed to mean the members, as they do with [patch]. Import Cargo.lock too, to be sure.',
      );
    }
  }

  private addLock(lock: Lock): void {
    const own = this.exports.filter((metadata) => describes(metadata, lock));
    const hasMetadata = own.length > 0;
    // A nested workspace's lockfile often has outdated versions of the crates that it uses by path.
    const used = own.flatMap(({ packages }) => packages.flatMap(({ dependencies }) => dependencies));
    const usedByPath = ({ name, source }: CrateId): Crate | undefined =>
      source ? undefined : this.byManifestFolder.get(used.find((one) => one.name === name && one.path)?.path ?? '');
    const isLone = !hasMetadata && lock.crates.filter(({ source }) => source === undefined).length === 1;
    const merged = new Map(
      lock.crates.map((locked) => [
        locked,
        usedByPath(locked) ?? this.crates.add(locked, isLone && !locked.source ? lock.folder : undefined),
      ]),
    );
    for (const [locked, crate] of merged) {
      crate.lockfile ??= joinPath(lock.folder, 'Cargo.lock');
      getOrCreate(this.workspaces, lock.folder, () => []).push(crate);
      crate.isMember ||= isLone && !locked.source;
      for (const dependency of locked.dependencies) link(crate, merged.get(dependency)!);
    }
    if (hasMetadata) return;
    this.output.warn(
      `${lock.name} does not mark dev and build dependencies, nor say where workspace members are. ` +
        'For those, import the output of cargo metadata --format-version 1.',
    );
  }
}

function describes({ packages, members }: Metadata, { crates }: Lock): boolean {
  const local = new Set(crates.filter(({ source }) => source === undefined).map(plainLabel));
  return packages.every((crate) => !members.has(crate.id) || local.has(plainLabel(crate)));
}
