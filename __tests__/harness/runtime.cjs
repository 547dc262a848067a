// Jest would load every module anew for each test file, in a sandbox where it runs slowly. Only the tests go there. The
// product, as it is built, and the packages are loaded once for each worker, and so stay warm.
const { createRequire, isBuiltin } = require('node:module');
const path = require('node:path');
const v8 = require('node:v8');
const Runtime = require('jest-runtime').default;
require('./shared-libs.cjs');

// A worker's code is wide and seldom hot, so V8's optimizer would cost more than it saves.
v8.setFlagsFromString('--no-turbo-inlining');
if (process.versions.node.startsWith('20.')) v8.setFlagsFromString('--interrupt-budget=600000');

const REPOSITORY = path.resolve(__dirname, '../..');
const TESTS = path.join(REPOSITORY, '__tests__');
const isIn = (folder, file) => file.startsWith(folder + path.sep);

/** What Node itself is to load for an import of a test, if anything. */
function outsideSandbox(from, name) {
  if (!isIn(TESTS, from) || name.includes('jest')) return undefined;
  if (isBuiltin(name)) return name === 'node:process' ? name : undefined;
  if (!name.startsWith('.')) return name;
  const file = path.resolve(from, '..', name);
  if (isIn(TESTS, file)) return isIn(__dirname, file) ? file : undefined;
  return path.join(REPOSITORY, 'dist', path.relative(REPOSITORY, file));
}

module.exports = class extends Runtime {
  requireModuleOrMock(from, name) {
    const shared = outsideSandbox(from, name);
    return shared ? createRequire(from)(shared) : super.requireModuleOrMock(from, name);
  }
};
