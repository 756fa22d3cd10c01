import type { Command } from 'commander';
import type { AnswerOf } from '@/lib/api/contract';
import type { Chain } from '@/lib/api/images';
import { LAYER_KIND } from '@/lib/model/image-records';
import { countOf, formatBytes } from '@/lib/text/wording';
import { Connection } from '../connection';
import { queryCommand, type QueryOptions } from '../options';
import { failWith, printJson, printNames, printNote, printTable } from '../output';

interface ImageFlags extends QueryOptions {
  image?: string;
}

const IMAGE_OPTION = [
  '--image <name>',
  'the image, if there are several (default: the one with most packages)',
] as const;

export function addFileCommands(program: Command): void {
  queryCommand(
    program,
    'find-path <path>',
    'print "producer: path" for a path, or for a glob in which * crosses slashes',
  )
    .option('--explain', 'print the whole chain: link, package, recipe, layer, and why it is installed')
    .option(...IMAGE_OPTION)
    .action((path: string, flags: ImageFlags & { explain?: boolean }) =>
      flags.explain ? explain(path, flags) : findPath(path, flags),
    );

  queryCommand(program, 'why-installed <package>', 'print the chain from a requested package')
    .option(...IMAGE_OPTION)
    .action(async (of: string, flags: ImageFlags) => {
      const answer = await new Connection(flags).call('GET why-installed', {
        of,
        snapshot: flags.snapshot,
        image: flags.image,
      });
      if (flags.json) printJson(answer);
      else printTable(answer.path?.map(({ label, edge }) => [label, edge ?? 'requested']) ?? []);
      if (!answer.installed) return failWith(`${answer.label} is not in ${answer.image}. ${answer.reason}`);
      if (!answer.leavesWith) return printNote(answer.reason);
      const { packages, sizeBytes } = answer.leavesWith;
      printNote(
        `${answer.reason} Without it the image would lose ${countOf(packages.length, 'package')} and ${formatBytes(sizeBytes)}.`,
      );
    });

  queryCommand(program, 'installed', 'list the packages in an image')
    .option('--recipes', 'list the recipes that they come from')
    .option(...IMAGE_OPTION)
    .action(async (flags: ImageFlags & { recipes?: boolean }) => {
      const connection = new Connection(flags);
      const params = { snapshot: flags.snapshot, image: flags.image };
      const answer = await (flags.recipes
        ? connection.callAll('GET installed/recipes', params)
        : connection.callAll('GET installed', params));
      if (flags.json) printJson(answer);
      else printNames(answer.items.map(({ label }) => label).sort());
      if ('packagesWithoutRecipe' in answer && answer.packagesWithoutRecipe > 0)
        printNote(
          `The inputs do not name the recipe of ${countOf(answer.packagesWithoutRecipe, 'package')}. Import pkgdata or license.manifest.`,
        );
    });

  queryCommand(program, 'layers', "list a container image's layers, lowest first, with their size and waste")
    .option('--waste', 'list the files that a later layer replaced or deleted')
    .option(...IMAGE_OPTION)
    .action(printLayers);

  queryCommand(program, 'owners <path>', 'print the owners of a path')
    .option('--label', "treat the path as a target's label")
    .action(async (path: string, flags: QueryOptions & { label?: boolean }) => {
      const subject = flags.label ? { label: path } : { path };
      const answer = await new Connection(flags).call('GET owners', { ...subject, snapshot: flags.snapshot });
      if (flags.json) printJson(answer);
      else printNames(answer.owners);
      if (answer.owners.length === 0) failWith(`Nobody owns ${path}.`);
    });
}

async function printLayers(flags: ImageFlags & { waste?: boolean }): Promise<void> {
  const connection = new Connection(flags);
  const params = { snapshot: flags.snapshot, image: flags.image };
  const answer = await (flags.waste
    ? connection.callAll('GET image/waste', params)
    : connection.callAll('GET image/layers', params));
  if (flags.json) return printJson(answer);
  printTable(
    answer.items.map((item) =>
      'path' in item
        ? [item.path, formatBytes(item.sizeBytes), item.layer, `${item.how} by ${item.hiddenBy}`]
        : [item.label, formatBytes(item.sizeBytes), `${formatBytes(item.wastedBytes)} wasted`, item.createdBy ?? '-'],
    ),
  );
}

/** The literal lookup first; where that finds nothing, the one that follows links and knows other spellings. */
async function findPath(path: string, flags: ImageFlags): Promise<void> {
  const connection = new Connection(flags);
  const params = { path, snapshot: flags.snapshot, image: flags.image };
  const literal = await connection.callAll('GET producers', params);
  const file = literal.total === 0 ? await connection.call('GET file', params) : undefined;
  const items = file?.producers ?? literal.items;
  if (flags.json) printJson({ total: items.length, items, next: null });
  else
    printNames([
      ...new Set(
        items.map(
          (item) => `${item.label}: ${item.path}${item.kind === LAYER_KIND && !item.installed ? ' (hidden)' : ''}`,
        ),
      ),
    ]);
  if (file && items.length === 0) failWith(describeMiss(file));
}

function describeMiss({ path, how, near, notInstalled, image, container }: AnswerOf<'GET file'>): string {
  if (container)
    return how === 'absent' ? `${path} was deleted by ${container.hidden.at(-1)!.hiddenBy}.` : `${path} is a folder.`;
  if (how === 'unknown' || (how === 'unattributed' && !image))
    return `The inputs do not say which package ships ${path}, if any. Import pkgdata and the image's manifest together.`;
  if (how === 'unattributed') return `No package ships ${path}: it was made while the image was assembled.`;
  if (how === 'source') return `${path} is a source file, which nothing produces.`;
  if (notInstalled.length > 0)
    return `${path} is built, in ${notInstalled.map((item) => item.package).join(' and ')}, but not installed.`;
  return `Nothing is known to produce ${path}.${near.length > 0 ? ` Did you mean ${near.slice(0, 3).join(', ')}?` : ''}`;
}

function describeChain(chain: Chain): string {
  return chain.map(({ label, edge }) => (edge === null ? label : `-${edge}-> ${label}`)).join(' ');
}

async function explain(path: string, flags: ImageFlags): Promise<void> {
  const connection = new Connection(flags);
  const place = { snapshot: flags.snapshot, image: flags.image };
  const file = await connection.call('GET file', { path, ...place });
  if (flags.json) return printJson(file);
  const rows: [string, string | null | false | undefined][] = [
    ['path', [...new Set([path, ...file.hops])].join(' -> ')],
  ];
  for (const producer of file.producers) {
    const why =
      file.image && producer.package
        ? await connection.call('GET why-installed', { of: producer.package, ...place })
        : undefined;
    rows.push(
      ['package', producer.package],
      [file.container ? 'layer' : producer.package ? 'recipe' : 'target', producer.label],
      ['instruction', file.container?.createdBy],
      ['version', producer.version],
      ['licence', producer.licence],
      ['size', producer.sizeBytes !== null && formatBytes(producer.sizeBytes)],
      [producer.package ? 'layer' : 'origin', producer.origin],
      ['declared in', producer.definedIn],
      ['installed by', why && (why.path ? describeChain(why.path) : why.reason)],
    );
  }
  for (const { layer, how, hiddenBy } of file.container?.hidden ?? [])
    rows.push(['hidden copy', `${layer}, ${how} by ${hiddenBy}`]);
  for (const { of, label, by } of file.container?.madeBy ?? []) rows.push([`${of} built by`, `${label}, by its ${by}`]);
  rows.push(['owners', file.owners.join(' ')], ['builds', file.builds.map(({ id }) => id).join(' ')]);
  printTable(rows.flatMap(([name, value]) => (value ? [[name, value]] : [])));
  if (file.producers.length === 0) failWith(describeMiss(file));
}
