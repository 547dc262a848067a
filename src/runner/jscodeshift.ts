// Lets the stock jscodeshift runner drive the planner, one file at a time.
import { Worker } from 'node:worker_threads';
import type { API, FileInfo, Options } from 'jscodeshift';
import { basename, contains, dirname, realPath, resolve } from '../paths';
import { gitRoot, repositoryRoot } from '../workspace/packages';
import type { PlanRequest, PlanResponse, RunnerPlan } from './messages';

export type RunnerTransform = (file: FileInfo, api: API, options?: Options) => Promise<string | undefined>;

/** The runner sends every module that it loads through Babel, the compiler too. A thread is free of that hook. */
function planInThread(request: PlanRequest): Promise<PlanResponse> {
  return new Promise((settle) => {
    new Worker(`${__dirname}/../../bin/jscodeshift-thread.js`, { workerData: request, execArgv: [] })
      .once('message', settle)
      .once('error', ({ message }: Error) => settle({ error: message }));
  });
}

function editedSource(
  { source }: FileInfo,
  path: string,
  plan: RunnerPlan,
  report: (message: string) => void,
): string | undefined {
  for (const message of [...plan.notes.splice(0), ...(plan.remarks.get(path) ?? [])]) report(message);
  const edit = plan.edits.get(path);
  if (!edit) return undefined;
  if (edit.before !== source) {
    report('changed since it was planned, and is left alone. Run again.');
    return undefined;
  }
  if (edit.after?.trim()) return edit.after;
  report('is left blank. jscodeshift cannot delete files, so delete it yourself unless something names it.');
  // The runner takes an empty string for "skip".
  return edit.after || (/\r\n/.test(source) ? '\r\n' : '\n');
}

/** The folder whose configs may be edited for a file: the working one, but never more than the file's repository. */
function folderFor(path: string, cwd: string): string {
  if (!contains(cwd, path)) return repositoryRoot(dirname(path));
  const repository = gitRoot(dirname(path));
  return repository && contains(cwd, repository) ? repository : cwd;
}

/** The jscodeshift transform for the file `transforms/NAME.js`. */
export function forJscodeshift(transformFile: string): RunnerTransform {
  const transform = basename(resolve(transformFile)).replace(/\.[jt]s$/, '');
  const plans = new Map<string, Promise<PlanResponse>>();
  return async (file, api, options = {}) => {
    // UTF-16 arrives here with a NUL after each letter.
    if (!/<\0?r\0?e\0?f\0?e\0?r|<amd-/i.test(file.source)) return undefined;
    const path = realPath(resolve(file.path));
    const cwd = realPath(resolve('.'));
    if (contains(cwd, resolve(cwd, file.path)) && !contains(cwd, path)) {
      api.report('leads out of the working folder through a link, and is left alone.');
      return undefined;
    }
    const folder = folderFor(path, cwd);
    const request: PlanRequest = {
      folder,
      transform,
      prefer: options.prefer === 'import' ? 'import' : 'tsconfig',
      allowWide: Boolean(options['allow-wide']),
      dry: Boolean(options.dry),
    };
    const key = JSON.stringify(request);
    const planned = plans.get(key) ?? planInThread(request);
    plans.set(key, planned);
    const response = await planned;
    // The runner prints the stack of whatever is thrown.
    if ('error' in response) throw Object.assign(new Error(response.error), { stack: '' });
    return editedSource(file, path, response.plan, api.report);
  };
}
