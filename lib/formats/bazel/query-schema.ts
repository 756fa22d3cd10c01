/** The fields of Bazel's build.proto that are read. */
import { message, type ValueOf } from '../reading/protobuf-message';
import { enumeration, flag, integer, text } from '../reading/protobuf-types';
import { passingText } from './repair-text';

const name = [1, passingText] as const;
const named = message({ name });
const entry = message({ key: [1, passingText], value: [2, passingText] });
const listEntry = message({ key: [1, passingText], value: [2, passingText, 'repeated'] });

const attributeType = enumeration({
  1: 'INTEGER',
  3: 'LABEL',
  5: 'STRING_LIST',
  6: 'LABEL_LIST',
  7: 'OUTPUT_LIST',
  10: 'STRING_DICT',
  12: 'LABEL_LIST_DICT',
  13: 'STRING_LIST_DICT',
  14: 'BOOLEAN',
  15: 'TRISTATE',
  16: 'INTEGER_LIST',
  19: 'LABEL_DICT_UNARY',
  21: 'LABEL_KEYED_STRING_DICT',
});

/** One branch of a select(), which stays apart only under `--noproto:flatten_selects`. */
const branch = message({ stringValue: [3, passingText], stringListValue: [6, passingText, 'repeated'] });
const selectorList = message({
  type: [1, attributeType],
  elements: [2, message({ entries: [1, branch, 'repeated'] }), 'repeated'],
});

const attribute = message({
  name: [1, text],
  type: [2, attributeType],
  intValue: [3, integer],
  stringValue: [5, passingText],
  stringListValue: [6, passingText, 'repeated'],
  stringDictValue: [8, entry, 'repeated'],
  labelListDictValue: [10, listEntry, 'repeated'],
  stringListDictValue: [11, listEntry, 'repeated'],
  explicitlySpecified: [13, flag],
  intListValue: [17, integer, 'repeated'],
  labelDictUnaryValue: [19, entry, 'repeated'],
  selectorList: [21, selectorList],
  labelKeyedStringDictValue: [22, entry, 'repeated'],
});

const rule = message({
  name,
  ruleClass: [2, text],
  location: [3, text],
  attribute: [4, attribute, 'repeated'],
  ruleInput: [5, passingText, 'repeated'],
  ruleOutput: [6, passingText, 'repeated'],
  configuredRuleInput: [15, message({ label: name }), 'repeated'],
});

export const queryTarget = message({
  rule: [2, rule],
  sourceFile: [3, message({ name, subinclude: [3, passingText, 'repeated'], packageContainsErrors: [9, flag] })],
  generatedFile: [4, message({ name, generatingRule: [2, passingText] })],
  packageGroup: [
    5,
    message({
      name,
      containedPackage: [2, passingText, 'repeated'],
      includedPackageGroup: [3, passingText, 'repeated'],
    }),
  ],
  environmentGroup: [6, named],
});
export const queryResult = message({ target: [1, queryTarget, 'repeated'] });
export const configuredTarget = message({ target: [1, queryTarget] });
export const cqueryResult = message({ results: [1, configuredTarget, 'repeated'] });

export type Attribute = ValueOf<typeof attribute>;
export type Rule = ValueOf<typeof rule>;
export type QueryTarget = ValueOf<typeof queryTarget>;
