// Preloaded into a real process. Counts the calls that change the disk, and makes the one numbered
// FAULT_AT fail, or sends FAULT_SIGNAL to the process just before it.
const fs = require('node:fs');

const { FAULT_AT, FAULT_SIGNAL } = process.env;
let calls = 0;

function isFaulty() {
  if (++calls !== Number(FAULT_AT)) return false;
  fs.writeSync(2, 'fault injected\n');
  if (FAULT_SIGNAL) process.kill(process.pid, FAULT_SIGNAL);
  return !FAULT_SIGNAL;
}

const diskFull = () => Object.assign(new Error('injected'), { code: 'ENOSPC' });

for (const name of ['mkdir', 'open', 'write', 'fsync', 'chmod', 'rename']) {
  const real = fs[name];
  fs[name] = (...args) => (isFaulty() ? process.nextTick(args.at(-1), diskFull()) : real(...args));
}
for (const name of ['rename', 'rm']) {
  const real = fs.promises[name];
  fs.promises[name] = (...args) => (isFaulty() ? Promise.reject(diskFull()) : real(...args));
}
