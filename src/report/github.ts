// Workflow commands, which GitHub Actions shows as annotations on the lines.
import { groupBy } from '../collections';
import { describeDirective, describeOther, type Finding, findingsOf, repositoryNamer, type Run } from './run';
import { counted, printable } from './text';

const MOST_SHOWN = 10;

const data = (text: string): string =>
  printable(text.replaceAll('%', '%25').replaceAll('\r', '%0D').replaceAll('\n', '%0A'));

const property = (text: string): string => data(text).replaceAll(':', '%3A').replaceAll(',', '%2C');

/** It comes first, so that it is never among those that GitHub drops. */
function total({ plan, mode }: Run, findings: Finding[]): string {
  const kept = plan.directives.filter(({ outcome }) => outcome === 'kept').length;
  const converted = `${plan.directives.length - kept} ${mode === 'write' ? 'converted' : 'can be converted'}`;
  const isCut = [...groupBy(findings, ({ severity }) => severity)].some(
    ([severity, some]) => some.length + Number(severity === 'note') > MOST_SHOWN,
  );
  const limit = isCut
    ? ` GitHub shows only ${MOST_SHOWN} annotations of each kind per step; --reporter sarif or json has them all.`
    : '';
  return `::notice title=triple-slash::${counted(plan.directives.length, 'directive')}: ${converted}, ${kept} kept.${limit}\n`;
}

export function githubReport(run: Run): string {
  const named = repositoryNamer(run.plan);
  const findings = findingsOf(run);
  const annotations = findings.map((finding) => {
    const { path, line, transform, reason, directive, severity, message } = finding;
    const title = transform ? `triple-slash: ${transform}` : `triple-slash: kept (${reason})`;
    const outcome =
      directive && `${describeDirective(directive)} ${transform ? 'can be converted' : 'stays'}`;
    const text = `${outcome ?? describeOther(finding)}. ${message}`;
    return `::${severity === 'note' ? 'notice' : severity} file=${property(named(path))},line=${line},title=${property(title)}::${data(text)}\n`;
  });
  return findings.length ? total(run, findings) + annotations.join('') : '';
}
