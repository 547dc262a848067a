export default {
  roots: ['<rootDir>/__tests__'],
  testMatch: ['**/*.test.ts'],
  transform: { '\\.ts$': '<rootDir>/__tests__/harness/transform.cjs' },
  globalSetup: '<rootDir>/__tests__/harness/setup.cjs',
  runtime: '<rootDir>/__tests__/harness/runtime.cjs',
  testSequencer: '<rootDir>/__tests__/harness/sequencer.cjs',
  testTimeout: 180_000,
  maxWorkers: '100%',
  // A worker that starts anew has to warm its compilers up again.
  workerIdleMemoryLimit: '2GB',
};
