export default {
  roots: ['<rootDir>/__tests__'],
  testMatch: ['**/*.test.ts'],
  transform: { '\\.ts$': ['ts-jest', { diagnostics: false }] },
  testTimeout: 180_000,
  maxWorkers: '100%',
  // Each test file loads compilers of its own, which a worker never gives back.
  workerIdleMemoryLimit: '1GB',
};
