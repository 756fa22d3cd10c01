/** The reply folder of CMake's file API (codemodel v2, cmakeFiles v1), and the `install_manifest.txt` that `cmake --install` leaves. */
import { normalisePath } from '@/lib/text/paths';
import type { Format, Probe } from '../format';
import { ParseError } from '../parse-error';
import { isAbsolute } from '../reading/build-paths';
import { Entries } from '../reading/entries';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { expectShape } from '../reading/shape';
import { ProjectModel } from './project-model';
import { cmakeFilesReply, codemodelReply, directoryReply, targetReply } from './reply-shapes';

/** CMake sorts keys, so `kind` and `type` may lie beyond what a detector sees. */
const CODEMODEL_START = /^\{\s*"configurations"\s*:\s*\[\s*\{\s*"(?:abstractTargets|directories)"\s*:/;
const INDEX_START = /^\{\s*"cmake"\s*:\s*\{\s*"generator"\s*:\s*\{/;
const FILES_START = /^\{\s*"(?:inputs|globsDependent)"\s*:\s*\[/;
const PART_START = /^\{\s*"(?:abstract|archive|artifacts|backtrace|backtraceGraph)"\s*:/;

function isReply({ head, name }: Probe): boolean {
  const json = jsonHead(head);
  if (FILES_START.test(json)) return /"kind"\s*:\s*"cmakeFiles"/.test(json) || /(?:^|\/)cmakeFiles-v1-/.test(name);
  if (!PART_START.test(json)) return CODEMODEL_START.test(json) || INDEX_START.test(json);
  return json.includes('"backtraceGraph"') || /(?:^|\/)target-[^/]+-[\da-f]{20}\.json$/.test(name);
}

export const cmakeFileApi: Format = {
  id: 'cmake-file-api',
  title: 'File API reply (.cmake/api/v1/reply)',
  command: 'mkdir -p .cmake/api/v1/query && (cd .cmake/api/v1/query && touch codemodel-v2 cmakeFiles-v1) && cmake .',
  gives: ['graph', 'files'],
  versionsTried: '3.25',
  isTree: true,
  detect: isReply,

  async parse(input, output) {
    const entries = new Entries(input.name);
    const model = output.collector(ProjectModel);
    await readJsonValues(input.text(), 0, ({ value, line }) => {
      const has = (key: string): boolean => Object.hasOwn(value as object, key);
      if (has('configurations')) {
        const { paths, configurations } = expectShape(codemodelReply, value, line);
        model.sourceFolder = paths && normalisePath(paths.source);
        model.buildFolder = paths && normalisePath(paths.build);
        for (const { targets } of configurations) {
          for (const { id, name } of targets) model.namesById.set(id ?? name, name);
        }
      } else if (has('inputs')) {
        for (const { path, isGenerated } of expectShape(cmakeFilesReply, value, line).inputs)
          if (!isGenerated) model.inputs.push(path);
      } else if (has('installers')) {
        for (const installer of expectShape(directoryReply, value, line).installers) model.installRules.add(installer);
      } else if (!has('cmake')) entries.use(targetReply, value, line, (target) => model.targets.push(target));
    });
    // Each file is one entry of the reply.
    entries.warn(output);
  },
};

export const cmakeInstallManifest: Format = {
  id: 'cmake-install-manifest',
  title: 'Install manifest (install_manifest.txt)',
  command: 'cmake --install .',
  gives: ['files'],
  versionsTried: '3.25',
  // Any list of paths looks the same, so the name must agree.
  detect: ({ name, head }) => /(?:^|\/)install_manifest[^/]*\.txt$/.test(name) && isAbsolute(head),

  async parse(input, output) {
    const { installedPaths } = output.collector(ProjectModel);
    for await (const batch of input.lines()) {
      for (const { text, number } of batch) {
        if (isAbsolute(text)) installedPaths.push(text.replaceAll('/./', '/'));
        else if (text !== '') throw ParseError.malformed('this line is not an absolute path', number);
      }
    }
  },
};
