// Workflow commands, which GitHub Actions shows as annotations on the lines.
import { contains, realPath, relative, resolve } from '../paths';
import { describeDirective, pathNamer, type Run, severityOf } from './run';
import { printable } from './text';

const data = (text: string): string =>
  printable(text.replaceAll('%', '%25').replaceAll('\r', '%0D').replaceAll('\n', '%0A'));

const property = (text: string): string => data(text).replaceAll(':', '%3A').replaceAll(',', '%2C');

export function githubReport(run: Run): string {
  const fromCwd = pathNamer();
  // GitHub looks for the file from the top of the checkout, whichever folder the step runs in.
  const checkout = process.env.GITHUB_WORKSPACE && realPath(resolve(process.env.GITHUB_WORKSPACE));
  const named = (path: string): string =>
    checkout && contains(checkout, path) ? relative(checkout, path) : fromCwd(path);
  return run.plan.directives
    .map((directive) => {
      const severity = severityOf(directive, run);
      if (!severity) return '';
      const { path, line, transform, reason, message } = directive;
      const title = transform ? `triple-slash: ${transform}` : `triple-slash: kept (${reason})`;
      const text = `${describeDirective(directive)} ${transform ? 'can be converted' : 'stays'}. ${message}`;
      return `::${severity === 'note' ? 'notice' : severity} file=${property(named(path))},line=${line},title=${property(title)}::${data(text)}\n`;
    })
    .join('');
}
