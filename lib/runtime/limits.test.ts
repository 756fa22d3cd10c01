import { afterEach, expect, test, vi } from 'vitest';
import { limitOf } from './limits';

afterEach(() => void (vi.unstubAllEnvs(), vi.restoreAllMocks()));

test('in a container of 4 GB, all imports and the largest read fit beside each other', () => {
  vi.spyOn(process, 'constrainedMemory').mockReturnValue(2 ** 32);
  expect(limitOf('memoryMb')).toBeLessThanOrEqual(4096);
  expect(limitOf('runningImports') * limitOf('importMb') + limitOf('readMb')).toBeLessThan(0.8 * 4096);
});

test('a large machine has the usual limits, and a variable changes one', () => {
  vi.stubEnv('BUILDATLAS_MEMORY_MB', '64000');
  vi.stubEnv('BUILDATLAS_READ_MB', '9000');
  expect(['runningImports', 'importMb', 'readMb'].map(limitOf)).toEqual([2, 4096, 9000]);
});
