// The thread in which a jscodeshift worker plans. Like the command, it hands the transforms to the planner.
import { parentPort, workerData } from 'node:worker_threads';
import type { PlanRequest } from '../src/runner/messages';
import { planForWorker } from '../src/runner/plan-for-worker';
import { catalogue, selectTransforms } from '../transforms';

const request = workerData as PlanRequest;
void planForWorker({ ...request, catalogue, transforms: selectTransforms([request.transform]) }).then(
  (response) => parentPort?.postMessage(response),
);
