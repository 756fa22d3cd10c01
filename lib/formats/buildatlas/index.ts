import type { BuildSystem } from '../format';
import { buildatlasRecords } from './records';
import { buildatlasRules } from './rules';
import { buildatlasRun } from './run-note';
import { trackedFiles } from './tracked-files';

export const buildatlas: BuildSystem = {
  id: 'buildatlas',
  name: 'Buildatlas',
  formats: [buildatlasRun, buildatlasRules, trackedFiles, buildatlasRecords],
};
