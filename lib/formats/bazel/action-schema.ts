/** The fields of Bazel's analysis_v2.proto that are read. Arguments and environments, which may hold secrets, are not. */
import { message, type ValueOf } from '../reading/protobuf-message';
import { integer, text } from '../reading/protobuf-types';
import { repairedText } from './repair-text';

const id = [1, integer] as const;
const action = message({
  targetId: id,
  mnemonic: [4, text],
  inputDepSetIds: [8, integer, 'repeated'],
  outputIds: [9, integer, 'repeated'],
});
const depSet = message({
  id,
  transitiveDepSetIds: [2, integer, 'repeated'],
  directArtifactIds: [3, integer, 'repeated'],
});

/** The lists of an ActionGraphContainer. */
export const CONTAINER_FIELDS = {
  artifacts: [1, message({ id, pathFragmentId: [2, integer] }), 'repeated'],
  actions: [2, action, 'repeated'],
  targets: [3, message({ id, label: [2, repairedText], ruleClassId: [3, integer] }), 'repeated'],
  depSetOfFiles: [4, depSet, 'repeated'],
  ruleClasses: [7, message({ id, name: [2, text] }), 'repeated'],
  pathFragments: [8, message({ id, label: [2, repairedText], parentId: [3, integer] }), 'repeated'],
} as const;
export const actionContainer = message(CONTAINER_FIELDS);

export type ActionContainer = ValueOf<typeof actionContainer>;
export type Action = ValueOf<typeof action>;
export type DepSet = ValueOf<typeof depSet>;
