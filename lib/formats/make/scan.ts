import { readUnusualIncludes } from '../reading/c-includes';
import { impactRulesStep, type RunStep, type ScanPlan } from '../scan-plan';
import { hasOnlyChores } from './chores';

const NAMES = ['GNUmakefile', 'makefile', 'Makefile'];
/**
 * Make drops -n while it remakes makefiles and their includes, and so runs those recipes for real. With this, the shell
 * then only reads them. Unlike -o, it needs no list of files and reaches sub-makes.
 */
const NO_REMAKING = '.SHELLFLAGS=$(if $(findstring n,$(firstword $(MFLAGS))),-c,-nc)';
const CHORES = {
  reason: 'It only runs commands, and builds no files of its own.',
  remedy: 'To read it anyway, name it with --include.',
};
const NOT_CONFIGURED = {
  reason: 'Autotools are read through the Makefile that they write.',
  remedy: 'Run ./configure, and scan again.',
};

const DATABASE: RunStep = {
  run: ['make', '-pnw', NO_REMAKING],
  saveAs: 'make-database.txt',
  // The database is printed even where the default goal cannot be made.
  alsoFine: [2],
  hidesEnvironment: true,
  runsBuildFiles: true,
};

export const scanMake: ScanPlan = (checkout) => {
  if (checkout.has('CMakeCache.txt')) return [];
  // A case-insensitive file system finds every spelling, but lists only the real one.
  const listed = checkout.glob('*akefile');
  const file = NAMES.find((name) => listed.includes(name) && checkout.hasFile(name));
  if (file === undefined) {
    const script = ['configure.ac', 'configure.in'].find((name) => checkout.hasFile(name));
    return script === undefined ? [] : [{ ecosystem: 'Autotools', file: script, attempts: [], gap: NOT_CONFIGURED }];
  }
  const others = checkout.named(...NAMES, 'Makefile.*', '*.mk', '*.mak').filter((path) => path !== file);
  const isChores = hasOnlyChores(checkout.tree.read(file), () => others.map((path) => checkout.tree.read(path)));
  const steps = [DATABASE, impactRulesStep('make', checkout, readUnusualIncludes)];
  return [{ ecosystem: 'Make', file, attempts: [{ steps }], gap: isChores ? CHORES : undefined }];
};
