// Without times from an earlier run, Jest starts with the largest files. These are small and slow, and would come last
// and run alone.
const Sequencer = require('@jest/test-sequencer').default;

const SLOW = /[\\/](package\.test\.ts|properties[\\/].*)$/;

module.exports = class extends Sequencer {
  sort(tests) {
    return super.sort(tests).toSorted((a, b) => SLOW.test(b.path) - SLOW.test(a.path));
  }
};
