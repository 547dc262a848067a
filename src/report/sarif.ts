// SARIF 2.1.0, for code scanning. Each transform and each keep reason is a rule.
import { unique } from '../collections';
import type { PlannedDirective } from '../plan/plan';
import { describeDirective, pathNamer, type Run, severityOf } from './run';
import { safeJson } from './text';

const ruleOf = ({ transform, reason }: PlannedDirective): string => transform ?? `kept/${reason}`;

export function sarifReport(run: Run): string {
  const named = pathNamer();
  const reported = run.plan.directives.filter((directive) => severityOf(directive, run));
  const rules = unique(reported.map(ruleOf)).map((id) => ({
    id,
    shortDescription: {
      text: id.startsWith('kept/')
        ? `A triple-slash directive stays: ${id.slice('kept/'.length)}`
        : `A triple-slash directive can be converted by ${id}`,
    },
  }));
  const results = reported.map((directive) => ({
    ruleId: ruleOf(directive),
    level: severityOf(directive, run),
    // In SARIF, braces mark placeholders and "[text](target)" is a link.
    message: {
      text: `${describeDirective(directive)}: ${directive.message}`
        .replace(/[{}]/g, '$&$&')
        .replace(/[[\]]/g, '\\$&'),
    },
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri: named(directive.path).split('/').map(encodeURIComponent).join('/') },
          region: { startLine: directive.line },
        },
      },
    ],
  }));
  return safeJson({
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [{ tool: { driver: { name: 'triple-slash-codemod', version: run.version, rules } }, results }],
  });
}
