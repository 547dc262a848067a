// Preloaded into a real process. Counts the calls that change the disk, and makes the one numbered
// FAULT_AT fail, or sends FAULT_SIGNAL to the process just before it.
// FAULT_ONCE_CHANGED: in place of a number, the first call after this file has changed.
// FAULT_TAKES: each write takes at most so many bytes. FAULT_STALLS_AT: the write of that number takes none.
// FAULT_HELD: "CODE TIMES PLATFORM", for renames that fail so many times each, on that platform. No time passes
// between the tries.
const fs = require('node:fs');

const {
  FAULT_AT,
  FAULT_ONCE_CHANGED,
  FAULT_SIGNAL,
  FAULT_TAKES = Infinity,
  FAULT_STALLS_AT,
  FAULT_HELD,
} = process.env;
let calls = 0;
let writes = 0;

const announce = () => fs.writeSync(2, 'fault injected\n');
const failure = (code) => Object.assign(new Error('injected'), { code });

const watched = () => fs.existsSync(FAULT_ONCE_CHANGED) && fs.readFileSync(FAULT_ONCE_CHANGED, 'latin1');
const atStart = FAULT_ONCE_CHANGED && watched();

function isFaulty() {
  const isDue = FAULT_ONCE_CHANGED ? watched() !== atStart : ++calls === Number(FAULT_AT);
  if (!isDue) return false;
  announce();
  if (FAULT_SIGNAL) process.kill(process.pid, FAULT_SIGNAL);
  return !FAULT_SIGNAL;
}

const { write } = fs;
fs.write = (descriptor, bytes, offset, length, ...rest) => {
  const stalls = ++writes === Number(FAULT_STALLS_AT);
  if (stalls) announce();
  return write(descriptor, bytes, offset, stalls ? 0 : Math.min(length, Number(FAULT_TAKES)), ...rest);
};

for (const name of ['mkdir', 'open', 'write', 'fsync', 'fchmod']) {
  const real = fs[name];
  fs[name] = (...args) => (isFaulty() ? process.nextTick(args.at(-1), failure('ENOSPC')) : real(...args));
}
for (const name of ['mkdir', 'rename', 'rm']) {
  const real = fs.promises[name];
  fs.promises[name] = (...args) => (isFaulty() ? Promise.reject(failure('ENOSPC')) : real(...args));
}

if (FAULT_HELD) {
  const [code, times, platform] = FAULT_HELD.split(' ');
  const { rename } = fs.promises;
  const tries = [];
  Object.defineProperty(process, 'platform', { value: platform });
  require('node:timers/promises').setTimeout = async () => {};
  fs.promises.rename = (from, to) => {
    tries.push(from);
    const isHeld = tries.filter((tried) => tried === from).length <= Number(times);
    return isHeld ? Promise.reject(failure(code)) : rename(from, to);
  };
}
