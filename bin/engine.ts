// Settings of the JavaScript engine. They hold for the whole process, so the API leaves them alone.
import os from 'node:os';
import v8 from 'node:v8';

const CORES_FOR_TWO_BUILDS = 4;

/** A sixth of V8's default. Without any inlining, the compiler's hot loops are slower. */
const LESS_INLINING = '--max-inlined-bytecode-size-cumulative=150';

/** Each build keeps V8's optimizer busy on a further core. Where there is none, it should have less to do. */
export function tuneForTwoBuilds(): void {
  if (os.availableParallelism() < CORES_FOR_TWO_BUILDS) v8.setFlagsFromString(LESS_INLINING);
}
