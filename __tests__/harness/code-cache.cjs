// Preloaded into the processes that tests start. Half of a short run goes into compiling JavaScript, so V8's compiled
// code is kept from one process to the next. Node does this by itself only from version 22 on.
const fs = require('node:fs');
const Module = require('node:module');
const path = require('node:path');
const v8 = require('node:v8');
const vm = require('node:vm');

// These processes end before optimized code has paid for itself, or a small heap has.
v8.setFlagsFromString('--max-opt=2');
v8.setFlagsFromString('--semi-space-growth-factor=64');
// The command may set this flag itself, and V8 refuses code that was compiled under other flags.
v8.setFlagsFromString('--max-inlined-bytecode-size-cumulative=150');

const REPOSITORY = path.resolve(__dirname, '../..');
const CACHE = path.join(REPOSITORY, 'node_modules/.cache/triple-slash-tests', process.version);
/** `import()` needs Node's own compiling. In the compilers, the words stand only in comments and messages. */
const mayImport = (text) => text.length < 400_000 && /\bimport\(/.test(text);

const unsaved = new Map();

// By the end, the functions that a run needs have been compiled too.
process.once('exit', () => {
  try {
    fs.mkdirSync(CACHE, { recursive: true });
    for (const [entry, script] of unsaved) {
      fs.writeFileSync(`${entry}.${process.pid}`, script.createCachedData());
      fs.renameSync(`${entry}.${process.pid}`, entry);
    }
  } catch {
    // Another process holds the entry, or this one has given up its rights.
  }
});

const { _compile: compile } = Module.prototype;
Module.prototype._compile = function (text, file, ...rest) {
  if (!file.startsWith(REPOSITORY) || text.startsWith('#!') || mayImport(text)) {
    return compile.call(this, text, file, ...rest);
  }
  const name = file.slice(REPOSITORY.length).replace(/\W/g, '_');
  const entry = path.join(CACHE, `${name}-${text.length}-${fs.statSync(file).mtimeMs}`);
  const cachedData = fs.existsSync(entry) ? fs.readFileSync(entry) : undefined;
  const script = new vm.Script(Module.wrap(text), { filename: file, cachedData });
  if (!cachedData || script.cachedDataRejected) unsaved.set(entry, script);
  const scope = [this.exports, Module.createRequire(file), this, file, path.dirname(file)];
  return script.runInThisContext().apply(this.exports, scope);
};
