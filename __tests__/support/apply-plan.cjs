// Applies the plan in $PLAN. It needs no compiler, so a test can start it many times.
const { applyPlan } = require('../../dist/src');

applyPlan(JSON.parse(process.env.PLAN)).catch((error) => {
  process.stderr.write(`${error.name}: ${error.message}\n`);
  process.exitCode = 2;
});
