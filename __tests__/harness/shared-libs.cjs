// From here on, each compiler of this repository parses its own libs once for the thread, as it does in an editor.
// A test's stand-in for a compiler lies elsewhere, and is left as it is.
const fs = require('node:fs');
const path = require('node:path');

const COMPILERS = new Set(['typescript', 'ts4', 'ts6'].map((name) => require.resolve(name)));

function sharingLibs(compiler, folder) {
  const libs = new Map();
  const isLib = (file) => /\/lib\.[\w.]*d\.ts$/.test(file) && path.resolve(file, '..') === folder;
  const createSourceFile = (file, text, given, ...rest) => {
    if (!isLib(file)) return compiler.createSourceFile(file, text, given, ...rest);
    // A lib parses alike for every target, and its JSDoc bears on no error.
    const { impliedNodeFormat } = given;
    const key = JSON.stringify([file, text.length, impliedNodeFormat, rest]);
    const jsDocParsingMode = compiler.JSDocParsingMode?.ParseNone;
    const options = { languageVersion: compiler.ScriptTarget.Latest, impliedNodeFormat, jsDocParsingMode };
    if (!libs.has(key)) libs.set(key, compiler.createSourceFile(file, text, options, ...rest));
    return libs.get(key);
  };
  return { ...compiler, createSourceFile };
}

const load = require.extensions['.js'];
require.extensions['.js'] = (loaded, file) => {
  load(loaded, file);
  if (COMPILERS.has(file)) loaded.exports = sharingLibs(loaded.exports, path.dirname(file));
};

const texts = new Map();

exports.libText = (file) => texts.get(file) ?? texts.set(file, fs.readFileSync(file, 'utf8')).get(file);
