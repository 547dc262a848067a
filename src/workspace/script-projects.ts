// Tells from their text which configs join global scripts into one file. It needs no compiler, so any run can ask.
import type * as Jsonc from 'jsonc-parser';
import { isConfigName } from '../file-kinds';
import { basename } from '../paths';
import { fieldsOf } from '../syntax/values';
import { readTextOrEmpty } from './read';
import type { Workspace } from './workspace';

function joinsScripts(config: string): boolean {
  const text = readTextOrEmpty(config);
  if (!/"out(File)?"/.test(text)) return false;
  // Most configs never get here, and a check must start fast.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { parse } = require('jsonc-parser') as typeof Jsonc;
  const { out, outFile, module, emitDeclarationOnly } = fieldsOf(fieldsOf(parse(text)).compilerOptions);
  return Boolean(out || outFile) && !emitDeclarationOnly && !/^(amd|system)$/i.test(String(module));
}

export const scriptProjectsIn = ({ inTarget, isLeftAlone }: Workspace): string[] =>
  inTarget.files.filter((file) => isConfigName(basename(file)) && !isLeftAlone(file) && joinsScripts(file));
