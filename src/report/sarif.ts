// SARIF 2.1.0, for code scanning. Each transform and each keep reason is a rule.
import { unique } from '../collections';
import { describeDirective, describeOther, type Finding, findingsOf, repositoryNamer, type Run } from './run';
import { safeJson } from './text';

const ruleOf = ({ transform, reason }: Finding): string => transform ?? `kept/${reason}`;

const textOf = (finding: Finding): string =>
  `${finding.directive ? describeDirective(finding.directive) : describeOther(finding)}: ${finding.message}`;

function describeRule(id: string): string {
  if (id === 'kept/obstacle') return 'A project of global scripts cannot become ES modules';
  return id.startsWith('kept/')
    ? `A triple-slash directive stays: ${id.slice('kept/'.length)}`
    : `A triple-slash directive can be converted by ${id}`;
}

export function sarifReport(run: Run): string {
  const named = repositoryNamer(run.plan);
  const findings = findingsOf(run);
  const rules = unique(findings.map(ruleOf)).map((id) => ({
    id,
    shortDescription: { text: describeRule(id) },
  }));
  const results = findings.map((finding) => ({
    ruleId: ruleOf(finding),
    level: finding.severity,
    // In SARIF, braces mark placeholders and "[text](target)" is a link.
    message: {
      text: textOf(finding).replace(/[{}]/g, '$&$&').replace(/[[\]]/g, '\\$&'),
    },
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri: named(finding.path).split('/').map(encodeURIComponent).join('/') },
          region: { startLine: finding.line },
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
