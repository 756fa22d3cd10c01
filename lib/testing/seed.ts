import fc from 'fast-check';

fc.configureGlobal({ seed: 4600, numRuns: 200 });
