// Builds with a classic compiler on other threads. The two sides of a proof then use two cores, and signals and the
// progress line are served meanwhile.
import { once } from 'node:events';
import os from 'node:os';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Overlay } from '../changes/changes';
import type { Build } from './compiler';

export interface BuildRequest {
  config: string;
  overlay: Overlay;
}

const THREADS = Math.min(2, os.availableParallelism());

interface Thread {
  worker: Worker;
  /** Settles when its last request does. */
  idle: Promise<unknown>;
}

export class BuildThreads {
  /** The one that has waited longest comes first. They stay for the next project, since a warm compiler is faster. */
  private readonly threads: Thread[] = [];

  /** `folder` is the compiler's package. */
  constructor(private readonly folder: string) {}

  build(request: BuildRequest): Promise<Build> {
    const { worker, idle } = (this.threads.length === THREADS && this.threads.shift()) || this.start();
    const answer = idle.then(async () => {
      worker.postMessage(request);
      // Rejects with whatever ends the thread.
      const [build] = (await once(worker, 'message')) as [Build];
      return build;
    });
    this.threads.push({ worker, idle: answer });
    return answer;
  }

  close(): void {
    for (const { worker } of this.threads.splice(0)) void worker.terminate();
  }

  private start(): Thread {
    const worker = new Worker(path.join(__dirname, 'classic-worker.js'), {
      workerData: this.folder,
    });
    return { worker, idle: Promise.resolve() };
  }
}
