import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import { splitRepository } from '@/lib/formats/bazel/repository-names';
import { findExact } from '@/lib/graph/find-target';
import { repositoryLabelsOf } from '@/lib/graph/identity/names';
import { loadStepSpellings } from '@/lib/store/read/load-spellings';
import { loadTargetSteps } from '@/lib/store/read/target-steps';
import { prismaPage, toList } from '../paging';
import { projectIdOf } from '../projects';
import { SnapshotData } from '../snapshot-data';

export async function listTargetBuilds(
  request: RequestOf<'GET target/builds'>,
): Promise<AnswerOf<'GET target/builds'>> {
  const projectId = await projectIdOf(request.project);
  const labels = await loadStepSpellings(projectId, await labelsOf(request));
  const { steps, total, flakyCount } = await loadTargetSteps(projectId, labels, prismaPage(request));
  return {
    ...toList(
      steps.map((step) => ({ ...step, listedAt: step.listedAt.toISOString() })),
      total,
      request,
    ),
    flakyCount,
  };
}

/** Only the graph knows a repository that the project calls by a name of its own. */
async function labelsOf({ project, label }: RequestOf<'GET target/builds'>): Promise<string[]> {
  const graph = splitRepository(label) && (await SnapshotData.openIfAny({ project }))?.graph;
  const target = graph?.targets[findExact(graph, label)];
  return [label, ...(target ? repositoryLabelsOf(target) : [])];
}
