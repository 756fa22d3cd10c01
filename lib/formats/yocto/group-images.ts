/** Determines which files describe the same image. Some name it, and some say so only by their path or not at all. */
import { compareText, groupBy } from '@/lib/collections/collections';
import { baseNameOf } from '@/lib/text/paths';
import { firstValues, LIST_KINDS, prefer, withUnderscores, type ImageFacts, type ListedPackage } from './facts';

export interface Image extends Pick<ImageFacts, 'recipe' | 'machine' | 'listing' | 'needs' | 'sizeBytes'> {
  name: string;
  /** The best first. */
  lists: ListedPackage[][];
  variables: Record<string, string>;
}

interface Group {
  name: string;
  machine: string | undefined;
  members: ImageFacts[];
}

const STAMP = /-(\d{14})(?!\d)/;

/** Complete images come first, so that a half-written one never decides anything for them. */
export function groupImages(all: ImageFacts[], warn: (message: string) => void): Image[] {
  const groups: Group[] = [];
  const certainty = (facts: ImageFacts): number => (facts.recipe ? 0 : isDeployed(facts) ? 1 : 2);
  // An image manifest can distinguish the machine from the recipe, so it creates a group before a licence manifest
  // does.
  const inOrder = all.toSorted(
    (a, b) => certainty(a) - certainty(b) || +!machineOf(a) - +!machineOf(b) || compareText(a.file, b.file),
  );
  for (const facts of inOrder) {
    const found = groups.find((group) => isNamedBy(group, facts)) ?? (certainty(facts) === 2 && onlyFit(groups, facts));
    if (found) {
      found.members.push(facts);
      found.machine ??= facts.machine;
      continue;
    }
    if (certainty(facts) === 2 && groups.length > 0) {
      warn(
        `Nothing shows which image ${facts.file} belongs to, so it is kept separate. ` +
          "Start its name with the image's name.",
      );
    }
    groups.push(newGroup(facts));
  }
  const images = groups.map(mergeGroup);
  for (const namesakes of groupBy(images, ({ name }) => name).values()) {
    if (namesakes.length > 1) namesakes.forEach((image, at) => (image.name += ` (${image.machine ?? at + 1})`));
  }
  return images.sort((a, b) => +!a.listing - +!b.listing || compareText(a.name, b.name));
}

/** Whether its name is one that BitBake gave, and not one that a person chose. */
function isDeployed({ deployName = '', file }: ImageFacts): boolean {
  return STAMP.test(deployName) || deployName.includes('.rootfs') || /(?:^|\/)deploy\/(?:images|licenses)\//.test(file);
}

/** `RECIPE-MACHINE`. */
function stemOf({ deployName = '' }: ImageFacts): string {
  return deployName.replace(STAMP, '').replace(/\.rootfs.*/, '');
}

/** A machine ends the image's name, and is also its folder's name or the architecture of some of its packages. */
function machineOf(facts: ImageFacts): string | undefined {
  if (facts.machine) return facts.machine;
  const stem = stemOf(facts);
  const guesses = [facts.file.split('/').at(-2), ...new Set(facts.list?.packages.map((one) => one.architecture))];
  const found = guesses.find((guess) => guess && withUnderscores(stem).endsWith(`_${withUnderscores(guess)}`));
  return found && stem.slice(-found.length);
}

function newGroup(facts: ImageFacts): Group {
  const stem = stemOf(facts);
  const machine = machineOf(facts);
  const fromStem = machine && !facts.machine ? stem.slice(0, -machine.length - 1) : stem;
  return { name: facts.recipe ?? (fromStem || 'image'), machine, members: [facts] };
}

function isNamedBy({ name, machine, members }: Group, facts: ImageFacts): boolean {
  if (facts.recipe) {
    const isSameMachine = !machine || !facts.machine || withUnderscores(machine) === withUnderscores(facts.machine);
    return facts.recipe === name && isSameMachine;
  }
  const stem = withUnderscores(stemOf(facts)).replace(/(?:_rootfs)?_listing$/, '');
  const stems = [name, `${name}-${machine ?? ''}`, ...members.filter(isDeployed).map(stemOf)].map(withUnderscores);
  return stem !== '' && stems.includes(stem);
}

/**
 * The only image that a nameless file can belong to: the image lacks such a file, lists the same number of packages, or
 * is in the same folder.
 */
function onlyFit(groups: Group[], facts: ImageFacts): Group | undefined {
  const isSameKind = (other: ImageFacts): boolean =>
    baseNameOf(other.file) === baseNameOf(facts.file) && !other.recipe && !isDeployed(other);
  const folder = facts.file.slice(0, -baseNameOf(facts.file).length);
  const fits = prefer(
    groups.filter(({ members }) => !members.some(isSameKind)),
    ({ members }) => facts.list && members.some(({ list }) => list?.packages.length === facts.list?.packages.length),
    ({ members }) => members.some(({ file }) => file === folder + baseNameOf(file)),
  );
  return fits.length === 1 ? fits[0] : undefined;
}

function mergeGroup({ name, machine, members }: Group): Image {
  // A deploy folder may hold earlier builds too. A name with no stamp is a link to the latest.
  const stampOf = ({ deployName = '' }: ImageFacts): string => STAMP.exec(deployName)?.[1] ?? 'latest';
  const newestFirst = members.toSorted((a, b) => compareText(stampOf(b), stampOf(a)));
  const { recipe, listing, needs, sizeBytes } = firstValues(newestFirst);
  const variables = firstValues([...newestFirst.map((facts) => facts.variables), machine ? { MACHINE: machine } : {}]);
  const lists = LIST_KINDS.flatMap((kind) => newestFirst.find(({ list }) => list?.kind === kind)?.list ?? []);
  const packages = lists.map((list) => list.packages);
  return { name, recipe, machine: variables.MACHINE, listing, needs, sizeBytes, variables, lists: packages };
}
