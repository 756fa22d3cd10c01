/** Which of a checkout's projects are read, and what is sent beside them. */
import { SYSTEMS } from '@/lib/formats/registry';
import { readAll, type Checkout, type Gap, type Project, type Step } from '@/lib/formats/scan-plan';
import { findUnreadEcosystems } from '@/lib/formats/unread-ecosystems';
import { compilePathGlob } from '@/lib/text/glob';
import { folderOf, normalisePath } from '@/lib/text/paths';

/** Files or folders, as globs. */
export interface Selection {
  include?: string[];
  exclude?: string[];
}

const FIXTURES = /(?:^|\/)_{0,2}(?:(?:test[_-]?)?fixtures?|test[_-]?data|mocks)_{0,2}\//i;
/** A project directly in such a folder is a test suite, but a deeper project is test input. */
const TESTS = /(?:^|\/)_{0,2}(?:tests?|e2e|specs?|sandbox|templates?)_{0,2}\/./i;
const CODEOWNERS = ['.github/CODEOWNERS', 'CODEOWNERS', 'docs/CODEOWNERS', '.gitlab/CODEOWNERS'];

const IS_INPUT: Gap = {
  reason: 'It lies among test inputs or templates.',
  remedy: 'To read it anyway, name it with --include.',
};
const IS_EXCLUDED: Gap = { reason: '--exclude names it.', remedy: '' };

/** A skipped project has a gap. */
export function planProjects(checkout: Checkout, { include = [], exclude = [] }: Selection): Project[] {
  const isIncluded = matcherOf(include);
  const isExcluded = matcherOf(exclude);
  const plans = [...SYSTEMS.flatMap(({ scan }) => scan ?? []), findUnreadEcosystems];
  return plans
    .flatMap((plan) => plan(checkout))
    .flatMap((project) => {
      const { file, attempts, mayLieInTests } = project;
      const canBeRead = attempts.length > 0;
      if (isExcluded(file)) return { ...project, gap: IS_EXCLUDED };
      if (canBeRead && isIncluded(file)) return { ...project, gap: undefined };
      const isInput = FIXTURES.test(file) || (!mayLieInTests && TESTS.test(folderOf(file)));
      if (!isInput) return project;
      return canBeRead ? { ...project, gap: IS_INPUT } : [];
    });
}

/** Ownership files and architecture rules. */
export function planCompanions(checkout: Checkout): Step[] {
  const codeowners = CODEOWNERS.find((path) => checkout.hasFile(path));
  const owners = checkout.named('OWNERS', '*_OWNERS', 'OWNERS_ALIASES').filter((path) => !FIXTURES.test(path));
  return readAll([codeowners ?? [], owners, checkout.glob('buildatlas.rules.*').slice(0, 1)].flat());
}

function matcherOf(patterns: string[]): (path: string) => boolean {
  const matchers = patterns.map((pattern) => compilePathGlob(`${normalisePath(pattern)}/**`));
  return (path) => matchers.some((matches) => matches(path.split('/')));
}
