import type { TargetRecord } from '@/lib/model/graph-records';
import type { BazelLabel } from './labels';
import { plainRepositoryName } from './repository-names';

/** Repositories that hold many libraries, one to a target or package. */
const HUB_REPOSITORY = /^(?:maven|pip|pypi|npm|crates?|crate_index|py_deps|python_deps)$/;
const VENDOR_FOLDER = /^(?:third[_-]?party|3rdparty|vendor)(?:\/(?:java|py|python|go|cc|rust|js))?(?:\/([^/]+)|$)/;

/** Which library a rule belongs to, as far as its label shows. */
export function libraryOfRule(label: BazelLabel, kind: string): Pick<TargetRecord, 'library' | 'origin'> {
  if (label.repository) {
    const repository = plainRepositoryName(label.repository);
    const member = label.packagePath.split('/')[0] || label.name;
    return { library: HUB_REPOSITORY.test(repository) ? member : repository, origin: label.repository };
  }
  return /_(?:library|import)$|^alias$/.test(kind) ? vendoredLibrary(label.packagePath, label.name) : {};
}

/** Bazel, Buck2 and Please share the convention of a folder for third-party code. */
export function vendoredLibrary(folder: string, name: string): Pick<TargetRecord, 'library' | 'origin'> {
  const vendored = VENDOR_FOLDER.exec(folder);
  return vendored ? { library: vendored[1] ?? name, origin: 'vendored' } : {};
}
