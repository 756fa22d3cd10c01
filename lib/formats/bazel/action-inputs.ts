import type { DepSet } from './action-schema';

export interface InputQuestion {
  setIds: number[];
  /** Whether source files of other repositories are wanted. Toolchains put thousands of them into every action. */
  wantsExternal: boolean;
}

/** How far into nested sets to look, tried in turn. The nearest sets hold a target's own sources. */
const DEPTHS = [Infinity, 3, 2, 1];
/** Sets are shared, so expanding them for every target is quadratic. The work allowed is linear in their size. */
const BASE_STEPS = 2_000_000;
const STEPS_PER_MEMBER = 4;

/** The artifacts in each query's sets, to the greatest depth that the work limit allows for all queries. */
export function expandInputs(
  sets: Map<number | undefined, DepSet>,
  questions: InputQuestion[],
  isExternalSource: (artifactId: number) => boolean,
): { answers: Set<number>[]; isComplete: boolean } {
  const withoutExternal = new Map<number, number[]>();
  let allowedSteps = BASE_STEPS;
  for (const { id = 0, directArtifactIds, transitiveDepSetIds } of sets.values()) {
    withoutExternal.set(
      id,
      directArtifactIds.filter((artifact) => !isExternalSource(artifact)),
    );
    allowedSteps += STEPS_PER_MEMBER * (directArtifactIds.length + transitiveDepSetIds.length);
  }

  function expandTo(maxDepth: number): Set<number>[] | undefined {
    const answers: Set<number>[] = [];
    let steps = 0;
    for (const { setIds, wantsExternal } of questions) {
      const artifacts = new Set<number>();
      const depths = new Map(setIds.map((id) => [id, 1]));
      for (const [id, depth] of depths) {
        const set = sets.get(id);
        const members = (wantsExternal ? set?.directArtifactIds : withoutExternal.get(id)) ?? [];
        const nested = set && depth < maxDepth ? set.transitiveDepSetIds : [];
        steps += members.length + nested.length;
        if (steps > allowedSteps) return undefined;
        for (const member of members) artifacts.add(member);
        for (const next of nested) if (!depths.has(next)) depths.set(next, depth + 1);
      }
      answers.push(artifacts);
    }
    return answers;
  }

  for (const depth of DEPTHS) {
    const answers = expandTo(depth);
    if (answers) return { answers, isComplete: depth === Infinity };
  }
  return { answers: [], isComplete: false };
}
