import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import { loadTargetSteps } from '@/lib/store/read/target-steps';
import { prismaPage, toList } from '../paging';
import { projectIdOf } from '../projects';

export async function listTargetBuilds(
  request: RequestOf<'GET target/builds'>,
): Promise<AnswerOf<'GET target/builds'>> {
  const { steps, total, flakyCount } = await loadTargetSteps(
    await projectIdOf(request.project),
    request.label,
    prismaPage(request),
  );
  return {
    ...toList(
      steps.map((step) => ({ ...step, listedAt: step.listedAt.toISOString() })),
      total,
      request,
    ),
    flakyCount,
  };
}
