import type { RequestOf } from '@/lib/api/contract';
import type { Settings } from '@/lib/api/repository';
import { normaliseBranch } from '@/lib/commits/branches';
import { repositoryAt, webAddressOf, type Repository } from '@/lib/commits/repository-links';
import { RequestError } from '@/lib/runtime/errors';
import { Redactor } from '@/lib/secrets/redactor';
import { storable } from '@/lib/store/packing';
import { prisma } from '@/lib/store/prisma';
import { loadSettings } from '@/lib/store/read/load-settings';
import { projectIdOf } from './projects';

export async function repositoryOf(projectId: number): Promise<Repository | undefined> {
  const { repositoryUrl, repositoryHost } = (await loadSettings(projectId)).effective;
  return repositoryAt(repositoryUrl, repositoryHost);
}

export async function getSettings({ project }: RequestOf<'GET settings'>): Promise<Settings> {
  const { set, effective } = await loadSettings(await projectIdOf(project));
  const repository = repositoryAt(effective.repositoryUrl, effective.repositoryHost);
  return {
    defaultBranch: effective.defaultBranch ?? null,
    repositoryUrl: repository?.url ?? effective.repositoryUrl ?? null,
    repositoryHost: repository?.host ?? null,
    set: Object.keys(set),
  };
}

export async function changeSettings(request: RequestOf<'POST settings'>): Promise<Settings> {
  const id = await projectIdOf(request.project);
  const { set } = await loadSettings(id);
  const { defaultBranch = set.defaultBranch, repositoryUrl = set.repositoryUrl } = request;
  const address = repositoryUrl && webAddressOf(repositoryUrl);
  if (repositoryUrl && !address)
    throw new RequestError(
      'bad_request',
      '"repositoryUrl" must be the address of a repository, such as https://github.com/team/name.',
    );
  const settings = {
    defaultBranch: defaultBranch ? storable(normaliseBranch(defaultBranch)) : undefined,
    repositoryUrl: address || undefined,
    repositoryHost: (request.repositoryHost ?? set.repositoryHost) || undefined,
  };
  await prisma().project.update({ where: { id }, data: { settings: new Redactor().names(settings) } });
  return getSettings(request);
}
