/** CODEOWNERS as GitHub and GitLab read it. The same line can mean different things to the two. */
import type { OwnershipFile } from '@/lib/model/ownership-records';
import { baseNameOf } from '@/lib/text/paths';
import type { Collector, Format, Input, Output, Probe } from '../format';
import { readWholeText } from '../reading/whole-text';
import { isOwner, splitFields } from './fields';
import { readGitHubRules } from './github';
import { readGitLabRules, usesGitLabSyntax } from './gitlab';

const description = {
  gives: ['owners'],
  looseness: 3,
  versionsTried: 'as documented',
} satisfies Partial<Format>;

export const gitLabCodeowners: Format = {
  ...description,
  id: 'codeowners-gitlab',
  title: 'GitLab CODEOWNERS',
  command: 'buildatlas import .gitlab/CODEOWNERS',
  detect: (probe) => isCodeowners(probe) && isForGitLab(probe),
  async parse(input, output) {
    output.collector(CodeownersChoice).add({ path: input.name, rules: readGitLabRules(await readLines(input)) });
  },
};

export const gitHubCodeowners: Format = {
  ...description,
  id: 'codeowners-github',
  title: 'GitHub CODEOWNERS',
  command: 'buildatlas import .github/CODEOWNERS',
  detect: (probe) => isCodeowners(probe) && !isForGitLab(probe),
  async parse(input, output) {
    const rules = readGitHubRules(await readLines(input), (line, cause) => {
      output.warn(`${input.name}, line ${line}: ${cause}. GitHub skips such a line, so it was skipped here too.`);
    });
    output.collector(CodeownersChoice).add({ path: input.name, rules });
  },
};

async function readLines(input: Input): Promise<string[]> {
  return (await readWholeText(input)).split('\n');
}

function isForGitLab({ name, head }: Probe): boolean {
  // GitLab does not look there, and a route folder such as `[locale]` looks like one of its sections.
  if (/(?:^|\/)\.github\/[^/]+$/.test(name)) return false;
  return /(?:^|\/)\.gitlab\//.test(name) || usesGitLabSyntax(head.split('\n'));
}

function isCodeowners({ name, head }: Probe): boolean {
  if (/^CODEOWNERS(?:\.txt)?$/i.test(baseNameOf(name))) return head.trim() !== '';
  const rules = head
    .split('\n')
    .map((text) => splitFields(text.replace(/#.*|^\^?\[[^\]]+\](?:\[\d+\])?(?=\s|$).*/, '')))
    .filter((fields) => fields.length > 0);
  const owned = rules.filter(([pattern, ...owners]) => /[*/.]/.test(pattern!) && owners[0] && owners.every(isOwner));
  return owned.length > 0.8 * rules.length;
}

/** A repository has one CODEOWNERS that counts. Others, such as those of vendored code, are reported and left out. */
class CodeownersChoice implements Collector {
  private readonly files: OwnershipFile[] = [];

  constructor(private readonly output: Output) {}

  add(file: OwnershipFile): void {
    this.files.push(file);
  }

  finish(): void {
    const [chosen, ...others] = this.files.sort((a, b) => precedenceOf(a.path) - precedenceOf(b.path));
    if (!chosen) return;
    // The folder that was uploaded may have any name, which must not count as a change of rules.
    this.output.ownership({
      ...chosen,
      path: /(?:(?<=^|\/)(?:\.github|\.gitlab|docs)\/)?(?<![^/])[^/]+$/.exec(chosen.path)![0],
    });
    for (const { path } of others) this.output.warn(`${path} was left out, because ${chosen.path} takes precedence.`);
  }
}

/** Nearest the root first; there `.github/`, then the root itself, then the rest. */
function precedenceOf(path: string): number {
  const folders = path.split('/').slice(0, -1);
  const place = ['.github', '', 'docs', '.gitlab'].indexOf(folders.at(-1) ?? '');
  const isSpecial = place >= 0 && place !== 1;
  return 4 * (folders.length - (isSpecial ? 1 : 0)) + (isSpecial ? place : 1);
}
