// Applies the plan in $PLAN. It loads only the writer, so a test can start it many times.
const { writePlan } = require('../../dist/src/write/apply');

writePlan(JSON.parse(process.env.PLAN), { mayBeDirty: () => false }).catch((error) => {
  process.stderr.write(`${error.name}: ${error.message}\n`);
  process.exitCode = 2;
});
