// Preloaded into the processes that tests start. Half of a short run goes into compiling the compiler, so V8's
// compiled code is kept from one process to the next. Node does this by itself only from version 22 on.
const fs = require('node:fs');
const Module = require('node:module');
const path = require('node:path');
const vm = require('node:vm');

const CACHE = path.join(__dirname, '../../node_modules/.cache/triple-slash-tests', process.version);
const LARGE_SCRIPT = /[\\/](typescript|_?tsc|_?tsserver|flow_parser|parser[\\/]lib[\\/]index)\.js$/;
const SMALLEST = 400_000;

function save(script, entry) {
  try {
    fs.mkdirSync(CACHE, { recursive: true });
    fs.writeFileSync(`${entry}.${process.pid}`, script.createCachedData());
    fs.renameSync(`${entry}.${process.pid}`, entry);
  } catch {
    // Another process holds the entry, or this one has given up its rights.
  }
}

const { _compile: compile } = Module.prototype;
Module.prototype._compile = function (text, file, ...rest) {
  if (text.length < SMALLEST || !LARGE_SCRIPT.test(file)) return compile.call(this, text, file, ...rest);
  const { size, mtimeMs } = fs.statSync(file);
  const entry = path.join(CACHE, `${path.basename(file)}-${size}-${mtimeMs}`);
  const cachedData = fs.existsSync(entry) ? fs.readFileSync(entry) : undefined;
  const script = new vm.Script(Module.wrap(text), { filename: file, cachedData });
  // By the end, the functions that a run needs have been compiled too.
  if (!cachedData) process.once('exit', () => save(script, entry));
  const scope = [this.exports, Module.createRequire(file), this, file, path.dirname(file)];
  return script.runInThisContext().apply(this.exports, scope);
};
