// Settings of the JavaScript engine. They hold for the whole process, so the API leaves them alone.
import os from 'node:os';
import v8 from 'node:v8';

const CORES_FOR_TWO_BUILDS = 4;

/** Each build keeps V8's optimizer busy on a further core. Where there is none, inlining costs more than it saves. */
export function tuneForTwoBuilds(): void {
  if (os.availableParallelism() < CORES_FOR_TWO_BUILDS) v8.setFlagsFromString('--no-turbo-inlining');
}
