import { spellerOf } from '@/lib/formats/bazel/repository-names';
import type { AssembledBuild } from '@/lib/model/assembled';

/** Bazel's events and its console spell a repository differently, and the records of one run must agree. */
export function respellBuild(build: AssembledBuild, model: AssembledBuild): AssembledBuild {
  const labels = model.steps.flatMap(({ label }) => (label.startsWith('@') ? label : []));
  if (labels.length === 0) return build;
  const spell = spellerOf(labels);
  const respell = <Item extends { label?: string | undefined }>(items: Item[]): Item[] =>
    items.map((item) => (item.label?.startsWith('@') ? { ...item, label: spell(item.label) } : item));
  const { steps, tests, problems, outputs } = build;
  return {
    ...build,
    steps: respell(steps),
    tests: respell(tests),
    problems: respell(problems),
    outputs: respell(outputs),
  };
}
