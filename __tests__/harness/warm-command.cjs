// Runs the built command on a thread that lives as long as the Jest worker, and so has its modules loaded and its
// compilers warm. That takes a tenth of the time of a new process. The caller waits, as it would for spawnSync.
const threads = require('node:worker_threads');

const TIMEOUT_MS = 150_000;
// As on a main thread, so that the same input is too deep.
const STACK_MB = 1;

function serve({ port, isDone }) {
  require('./shared-libs.cjs');
  port.on('message', async ({ script, args, cwd, env }) => {
    const printed = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr']) {
      process[name].removeAllListeners('error').write = (text) => Boolean((printed[name] += text));
    }
    process.removeAllListeners('SIGINT');
    Object.assign(process, { argv: [process.execPath, script, ...args], env, exitCode: undefined });
    // Threads share the working folder, but each remembers its name.
    process.cwd = () => cwd;
    delete require.cache[script];
    try {
      await require(script).ended;
    } catch (error) {
      printed.stderr += error.stack;
    }
    port.postMessage({ status: process.exitCode, signal: null, ...printed });
    Atomics.store(isDone, 0, 1);
    Atomics.notify(isDone, 0);
  });
}

function startThread() {
  const { port1, port2 } = new threads.MessageChannel();
  const isDone = new Int32Array(new SharedArrayBuffer(4));
  const worker = new threads.Worker(__filename, {
    workerData: { port: port2, isDone },
    transferList: [port2],
    resourceLimits: { stackSizeMb: STACK_MB },
  });
  worker.unref();
  return { worker, port: port1, isDone };
}

let thread;

exports.runWarm = (script, args, { cwd, env }) => {
  const { worker, port, isDone } = (thread ??= startThread());
  Atomics.store(isDone, 0, 0);
  port.postMessage({ script, args, cwd, env });
  if (Atomics.wait(isDone, 0, 0, TIMEOUT_MS) !== 'timed-out') {
    return threads.receiveMessageOnPort(port).message;
  }
  thread = undefined;
  void worker.terminate();
  throw new Error(`The command did not end: ${args.join(' ')}`);
};

if (require.main === module) serve(threads.workerData);
