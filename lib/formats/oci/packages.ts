import { APK_RECORDS, readApk } from './apk';
import { DPKG_RECORDS, readDpkg } from './dpkg';
import type { FileSystem } from './file-system';
import { NPM_RECORDS, readNpm } from './npm';
import type { Package } from './package';
import { PYTHON_RECORDS, readPython } from './python';

const MANAGERS: [records: RegExp, read: (files: FileSystem) => Package[]][] = [
  [DPKG_RECORDS, readDpkg],
  [APK_RECORDS, readApk],
  [PYTHON_RECORDS, readPython],
  [NPM_RECORDS, readNpm],
];

export function isPackageRecord(path: string): boolean {
  return MANAGERS.some(([records]) => records.test(path));
}

export function readPackages(files: FileSystem): Package[] {
  return MANAGERS.flatMap(([, read]) => read(files));
}
