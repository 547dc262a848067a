// SARIF 2.1.0, for code scanning. Each transform and each keep reason is a rule.
import { unique } from '../collections';
import type { PlannedDirective } from '../plan/plan';
import { describeDirective, findingsOf, repositoryNamer, type Run } from './run';
import { safeJson } from './text';

const ruleOf = ({ transform, reason }: PlannedDirective): string => transform ?? `kept/${reason}`;

export function sarifReport(run: Run): string {
  const named = repositoryNamer(run.plan);
  const findings = findingsOf(run);
  const rules = unique(findings.map(({ directive }) => ruleOf(directive))).map((id) => ({
    id,
    shortDescription: {
      text: id.startsWith('kept/')
        ? `A triple-slash directive stays: ${id.slice('kept/'.length)}`
        : `A triple-slash directive can be converted by ${id}`,
    },
  }));
  const results = findings.map(({ directive, severity, message }) => ({
    ruleId: ruleOf(directive),
    level: severity,
    // In SARIF, braces mark placeholders and "[text](target)" is a link.
    message: {
      text: `${describeDirective(directive)}: ${message}`.replace(/[{}]/g, '$&$&').replace(/[[\]]/g, '\\$&'),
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
