import fc from 'fast-check';

fc.configureGlobal({ seed: 102, numRuns: 50 });
