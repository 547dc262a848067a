// Sends each report to its stream. Standard output holds the report alone.
import { prettyReport } from '../src/report/pretty';
import type { Run } from '../src/report/run';
import type { Reporter } from './arguments';
import { colorsFor, lookOf, print } from './terminal';

/** Each reporter is loaded when it is needed, so that a plain check starts fast. */
async function machineReport(run: Run, reporter: Reporter): Promise<string | undefined> {
  if (reporter === 'json') return (await import('../src/report/json.js')).jsonReport(run);
  if (reporter === 'github') return (await import('../src/report/github.js')).githubReport(run);
  if (reporter === 'sarif') return (await import('../src/report/sarif.js')).sarifReport(run);
  if (run.mode !== 'dry-run') return undefined;
  const { patchReport, readablePatch } = await import('../src/report/patch.js');
  return process.stdout.isTTY ? readablePatch(run.plan, colorsFor(process.stdout)) : patchReport(run.plan);
}

export async function printReport(run: Run, reporter: Reporter): Promise<void> {
  const report = await machineReport(run, reporter);
  if (report !== undefined) print(process.stdout, report);
  const stream = report === undefined ? process.stdout : process.stderr;
  print(stream, prettyReport(run, lookOf(stream)));
}
