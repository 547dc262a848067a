// Jest loads every module anew for each test file, in a sandbox where it runs slowly. The compilers and parsers are
// large and keep no state that a test could see, so each worker loads them once, outside the sandbox.
// The thread that runs the command is kept there too.
const fs = require('node:fs');
const { createRequire } = require('node:module');
const path = require('node:path');
const Runtime = require('jest-runtime').default;

const PARSERS = new Set(['jscodeshift', 'recast', '@babel/parser', 'yaml']);
const COMPILERS = new Set(['typescript', 'ts4', 'ts6'].map((name) => require.resolve(name)));

/** The same compiler, except that it parses each of its own libs once, as it does in an editor. */
function sharingLibs(main) {
  const compiler = require(main);
  const libs = new Map();
  const isLib = (file) => /\/lib\.[\w.]*d\.ts$/.test(file) && path.resolve(file, '..') === path.dirname(main);
  const createSourceFile = (file, text, ...rest) => {
    if (!isLib(file)) return compiler.createSourceFile(file, text, ...rest);
    const key = JSON.stringify([file, text.length, rest]);
    if (!libs.has(key)) libs.set(key, compiler.createSourceFile(file, text, ...rest));
    return libs.get(key);
  };
  return { ...compiler, createSourceFile };
}

const loaded = new Map();

/** The tool names a project's compiler by its path. A test's stand-in for one lies elsewhere, and is not shared. */
function sharedCompiler(name) {
  const main = path.isAbsolute(name)
    ? name.endsWith('typescript.js') && fs.existsSync(name) && fs.realpathSync(name)
    : name === 'typescript' && require.resolve(name);
  if (!COMPILERS.has(main)) return undefined;
  if (!loaded.has(main)) loaded.set(main, sharingLibs(main));
  return loaded.get(main);
}

module.exports = class extends Runtime {
  requireModuleOrMock(from, name) {
    if (PARSERS.has(name) || name.endsWith('/warm-command.cjs')) return createRequire(from)(name);
    return sharedCompiler(name) ?? super.requireModuleOrMock(from, name);
  }
};
