import { test } from 'vitest';
import { atWorkerEnd } from './worker-end';

// Only a fixture hears of a worker's end. Vitest reads the patterns to see which fixtures are used.
test
  // eslint-disable-next-line no-empty-pattern
  .extend('endings', { scope: 'worker' }, ({}, { onCleanup }) => {
    onCleanup(async () => void (await Promise.all(atWorkerEnd.splice(0).map((end) => end()))));
    return atWorkerEnd;
  })
  .beforeAll(({ endings }) => void endings);
