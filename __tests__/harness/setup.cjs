// Runs before the workers start, which inherit its environment.
const fs = require('node:fs');

const MEMORY = '/dev/shm';
const ROOM_BYTES = 2e9;

/** In a container it is small, and runs no programs. */
function isMemoryUsable() {
  if (process.platform !== 'linux') return false;
  const mount = fs
    .readFileSync('/proc/mounts', 'utf8')
    .split('\n')
    .findLast((line) => line.includes(` ${MEMORY} tmpfs rw`));
  if (!mount || mount.includes('noexec')) return false;
  const { bavail, bsize } = fs.statfsSync(MEMORY);
  return bavail * bsize > ROOM_BYTES;
}

module.exports = () => {
  // The tests make and remove some thousand folders. Set TMPDIR to have them on a disk.
  if (isMemoryUsable()) process.env.TMPDIR ??= MEMORY;
  // TypeScript 7 ends before its garbage matters.
  process.env.GOGC ??= '400';
};
