import { spawnSync } from 'node:child_process';
import { closeSync, mkdirSync, mkdtempSync, openSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { codeOf } from '@/lib/model/errors';
import { shellCommand, shellQuote } from '@/lib/model/shell';
import { localFilesAt, type LocalFile } from '../multipart';
import { printNote } from '../output';
import type { Checkout } from './checkout-files';
import { recordsOfRules } from './impact-rules';
import { SCRATCH, type RunStep, type Step } from './step';

/** The server takes the folder that files come in for the root of the repository. */
export const UPLOAD_FOLDER = 'checkout';
const SHOWN_ERROR_LINES = 5;

export function describeStep(step: Step): string {
  if ('read' in step) return `# read ${step.read}`;
  if ('rulesOf' in step) return `# find the other files that reach the ${step.rulesOf} targets`;
  return `${step.in ? `cd ${shellQuote(step.in)} && ` : ''}${shellCommand(...step.run)}`;
}

/** A tool that is missing or fails is reported, and gives no file. */
export function gather(step: Step, checkout: Checkout, temporary: string): LocalFile[] {
  if ('read' in step) return localFilesAt(join(checkout.root, step.read), `${UPLOAD_FOLDER}/${step.read}`);
  if ('rulesOf' in step) {
    const name = `${step.rulesOf}-impact.jsonl`;
    writeFileSync(join(temporary, name), recordsOfRules(step, checkout));
    return localFilesAt(join(temporary, name), `${UPLOAD_FOLDER}/${name}`);
  }
  printNote(`$ ${describeStep(step)}`);
  const folder = mkdtempSync(join(temporary, 'step-'));
  const saved = join(folder, 'output');
  const litter = step.leaves && !checkout.has(step.leaves) && join(checkout.root, step.leaves);
  const failure = runStep(step, checkout, folder, saved);
  if (litter) rmSync(litter, { force: true });
  if (failure === undefined)
    return localFilesAt(step.scratch ? join(folder, step.scratch.send) : saved, `${UPLOAD_FOLDER}/${step.saveAs}`);
  printNote(`Going on without it: ${failure}`);
  return step.fallback ? gather(step.fallback, checkout, temporary) : [];
}

function runStep(
  { run, in: place = '', alsoFine = [], hidesEnvironment, scratch }: RunStep,
  { root }: Checkout,
  folder: string,
  saved: string,
): string | undefined {
  for (const file of scratch?.create ?? []) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), '');
  }
  const [program, ...args] = run.map((word) => (word === SCRATCH ? folder : word));
  const output = openSync(saved, 'w');
  const { status, signal, error, stderr } = spawnSync(program!, args, {
    cwd: join(root, place),
    env: hidesEnvironment ? { NODE_ENV: process.env.NODE_ENV, PATH: process.env.PATH, LC_ALL: 'C' } : process.env,
    stdio: ['ignore', output, 'pipe'],
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  closeSync(output);
  if (error) return codeOf(error) === 'ENOENT' ? `${program} is not installed.` : error.message;
  const lastWords = stderr.trimEnd().split('\n').slice(-SHOWN_ERROR_LINES).join('\n  ');
  if (status !== 0 && !alsoFine.includes(status!)) return `${program} ended with ${status ?? signal}.\n  ${lastWords}`;
  if (statSync(saved).size === 0) return `${program} printed nothing.`;
  if (status !== 0) printNote(`${program} ended with ${status}, so its export may lack something.\n  ${lastWords}`);
  return undefined;
}
