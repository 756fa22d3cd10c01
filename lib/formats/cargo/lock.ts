import type { CrateId } from './crate-ids';

export interface LockedCrate extends CrateId {
  dependencies: LockedCrate[];
}

export interface Lock {
  name: string;
  folder: string;
  crates: LockedCrate[];
}
