// What the user must install before a rewritten build can run.
import { unique } from '../collections';
import type { ModulesOutcome } from '../modules/outcome';
import { shown } from '../paths';

export const pendingInstalls = (modules: ModulesOutcome[] = []): string[] =>
  unique(
    modules.flatMap(({ build }) => {
      const { command, folder = '' } = build?.install ?? {};
      return command ? command + (shown(folder) === '.' ? '' : ` (in ${shown(folder)})`) : [];
    }),
  );
