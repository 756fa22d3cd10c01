/** Where `pants package` writes a target, and what it calls a Docker image, derived from the target's fields. */
import { looseName } from '@/lib/libraries/ecosystems';
import { baseNameOf, folderOf, joinPath, normalisePath } from '@/lib/text/paths';
import { declarationOf, type Address } from './addresses';
import { fieldsOf, textOf, textsOf, type Fields } from './fields';

export const DIST = 'dist';
const DEFAULT_OUTPUT_PATH = '${spec_path_normalized}/${target_name_normalized}${file_suffix}';

const SUFFIXES = new Map([
  ['pex_binary', '.pex'],
  ['docker_image', '.docker-info.json'],
  ['deploy_jar', '.jar'],
  ['jvm_war', '.war'],
  ['go_binary', ''],
  ['python_awslambda', '.zip'],
  ['python_aws_lambda_function', '.zip'],
  ['python_aws_lambda_layer', '.zip'],
  ['python_google_cloud_function', '.zip'],
]);

/** Below the dist folder. Empty for a target that is not packaged, or whose plugin alone knows the name. */
export function packagePaths(address: Address, kind: string, fields: Fields): string[] {
  const outputPath = textOf(fields.output_path);
  if (kind === 'python_distribution') return distributionPaths(fields, outputPath ?? '');
  const format = kind === 'archive' ? textOf(fields.format) : undefined;
  const suffix = format ? `.${format}` : fields.layout === 'flat' ? '' : SUFFIXES.get(kind);
  if (suffix === undefined && !outputPath) return [];

  const { folder, name } = declarationOf(address, false);
  const values = new Map([
    ['spec_path_normalized', folder.replaceAll('/', '.')],
    [
      'target_name_normalized',
      (address.generated?.replaceAll('.', '_') ?? name) + address.parameters.replaceAll('.', '_'),
    ],
    ['file_suffix', suffix],
  ]);
  const path = fillIn(outputPath || DEFAULT_OUTPUT_PATH, /\$\{(\w+)\}/g, values);
  return path ? [normalisePath(`./${path}`)] : [];
}

/** The name and version that a distribution's files start with, normalised to match every build backend's spelling. */
export function distributionKey(fields: Fields): string | undefined {
  const { name, version } = fieldsOf(fields.provides);
  return typeof name === 'string' && typeof version === 'string' ? looseName(`${name}-${version}`) : undefined;
}

/** The standard names of a pure-Python distribution. A wheel with other tags is tied to its target by a build's log. */
function distributionPaths(fields: Fields, folder: string): string[] {
  const { name, version } = fieldsOf(fields.provides);
  if (typeof name !== 'string' || typeof version !== 'string') return [];
  const stem = normalisePath(`./${folder}/${looseName(name).replaceAll('-', '_')}-${version}`);
  return [
    ...(fields.wheel === false ? [] : [`${stem}-py3-none-any.whl`]),
    ...(fields.sdist === false ? [] : [`${stem}.tar.gz`]),
  ];
}

/** Registry aliases and values such as `{build_args.X}` are set outside the target, so their part is left out. */
export function imageNames(address: Address, fields: Fields): { repositories: string[]; tagged: string[] } {
  const { folder, name } = declarationOf(address, false);
  const values = new Map([
    ['name', name],
    ['directory', baseNameOf(folder)],
    ['parent_directory', baseNameOf(folderOf(folder))],
    ['full_directory', folder],
  ]);
  const repository = fillIn(textOf(fields.repository) ?? '{name}', /\{([\w.]+)\}/g, values)?.toLowerCase();
  if (!repository) return { repositories: [], tagged: [] };
  const registries = textsOf(fields.registries).filter((registry) => !/^[@<]/.test(registry));
  const repositories = (registries.length > 0 ? registries : ['']).map((registry) => joinPath(registry, repository));
  const tags = textsOf(fields.image_tags ?? ['latest']).filter((tag) => !tag.includes('{'));
  return { repositories, tagged: repositories.flatMap((image) => tags.map((tag) => `${image}:${tag}`)) };
}

/** Undefined where the template needs a value that is not known. */
function fillIn(template: string, placeholder: RegExp, values: Map<string, string | undefined>): string | undefined {
  const isKnown = [...template.matchAll(placeholder)].every(([, key]) => values.get(key!) !== undefined);
  return isKnown ? template.replace(placeholder, (_, key: string) => values.get(key)!) : undefined;
}
