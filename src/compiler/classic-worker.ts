// What each of the build threads runs.
import { parentPort, workerData } from 'node:worker_threads';
import { ClassicCompiler } from './classic';
import type { BuildRequest } from './classic-threads';

const compiler = new ClassicCompiler(workerData as string);
parentPort?.on('message', ({ config, overlay }: BuildRequest) =>
  parentPort?.postMessage(compiler.build(config, overlay)),
);
