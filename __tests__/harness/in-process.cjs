// Runs the built command in the Jest worker, which has its modules loaded and its compilers warm. That takes a tenth of
// the time of a new process.
const { PassThrough } = require('node:stream');
const { text } = require('node:stream/consumers');

/** Gives the function that puts back what `process` had. */
function replaceInProcess(values) {
  const own = Object.getOwnPropertyDescriptors(process);
  const listeners = process.listeners('SIGINT');
  for (const [name, value] of Object.entries(values)) Object.defineProperty(process, name, { value });
  return () => {
    for (const name of Object.keys(values)) Object.defineProperty(process, name, own[name]);
    for (const one of process.listeners('SIGINT')) if (!listeners.includes(one)) process.off('SIGINT', one);
    process.exitCode = undefined;
  };
}

exports.runInProcess = async (script, args, env) => {
  const [stdout, stderr] = [new PassThrough(), new PassThrough()];
  const restore = replaceInProcess({ argv: [process.execPath, script, ...args], env, stdout, stderr });
  delete require.cache[script];
  try {
    const status = await require(script).ended;
    return { status, stdout: await text(stdout.end()), stderr: await text(stderr.end()) };
  } finally {
    restore();
  }
};
