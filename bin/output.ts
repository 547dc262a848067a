// Sends each report to its stream. Standard output holds the report alone.
import { patchFor } from '../src/edits/patch';
import type { Plan } from '../src/plan/plan';
import { diffForReading } from '../src/report/diff';
import { githubReport } from '../src/report/github';
import { jsonReport } from '../src/report/json';
import { prettyReport } from '../src/report/pretty';
import { patchRoot, type Run } from '../src/report/run';
import { sarifReport } from '../src/report/sarif';
import { printable } from '../src/report/text';
import { shown } from '../src/paths';
import type { Reporter } from './arguments';
import { colorsFor, lookOf, print } from './terminal';

const MACHINE_REPORTS = { json: jsonReport, github: githubReport, sarif: sarifReport };

export function patchOf(plan: Plan): string {
  const root = patchRoot(plan);
  return plan.changes.map((change) => patchFor(change, root)).join('');
}

/** A terminal gets a diff to read; a file or a pipe gets the exact patch, never coloured. */
function dryRunOutput(plan: Plan): string {
  if (!process.stdout.isTTY) return patchOf(plan);
  const colors = colorsFor(process.stdout);
  const heading = ({ path, action }: Plan['changes'][number]): string =>
    colors.bold(`${action} ${printable(shown(path))}`);
  return plan.changes
    .map((change) => `${[heading(change), ...diffForReading(change, colors)].join('\n')}\n\n`)
    .join('');
}

export function printReport(run: Run, reporter: Reporter): void {
  const { stdout, stderr } = process;
  if (reporter !== 'pretty') print(stdout, MACHINE_REPORTS[reporter](run));
  else if (run.mode === 'dry-run') print(stdout, dryRunOutput(run.plan));
  const stream = reporter === 'pretty' && run.mode !== 'dry-run' ? stdout : stderr;
  print(stream, prettyReport(run, lookOf(stream)));
}
