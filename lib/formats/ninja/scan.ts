import { joinPath } from '@/lib/text/paths';
import { buildFolderWith } from '../reading/build-folder';
import { impactRulesStep, type RunStep, type ScanPlan } from '../scan-plan';
import { readNinjaRules } from './impact-rules';

const NOT_SET_UP = {
  reason: 'Meson is read through the build.ninja that it writes.',
  remedy: 'Run "meson setup build", and scan again.',
};

export const scanNinja: ScanPlan = (checkout) => {
  const folder = buildFolderWith(checkout, 'build.ninja');
  if (folder === undefined)
    return checkout.hasFile('meson.build')
      ? [{ ecosystem: 'Meson', file: 'meson.build', attempts: [], gap: NOT_SET_UP }]
      : [];
  const tool = (name: string): RunStep => ({ run: ['ninja', '-t', name], in: folder, saveAs: `ninja-${name}.txt` });
  const steps = [
    tool('graph'),
    ...(checkout.has(joinPath(folder, '.ninja_deps')) ? [{ ...tool('deps'), mayPrintNothing: true }] : []),
    impactRulesStep('ninja', checkout, (tree) => readNinjaRules(tree, folder)),
  ];
  return [{ ecosystem: 'Ninja', file: joinPath(folder, 'build.ninja'), attempts: [{ steps }] }];
};
