// nodemon hands a `.ts` script to ts-node, unless its settings name another program.
import { resolveWritten } from '../../paths';
import { programOf } from '../commands/programs';
import { fieldsOf, isKnown, textOf } from '../../syntax/values';
import { type Tool, valuesOf } from '../tool';
import { readersOfTsNodeCommand, TS_NODE_HOOK } from './ts-node';

export const nodemon: Tool = {
  // As a hook it leaves the program after `--exec` to that program's reader.
  hook: /(^|\/)nodemon$/,
  inCommand(command, repository) {
    const { args, site } = command;
    const script = args.find(
      (arg, at) => /\.ts$/.test(arg) && !/^(-[wi]|--watch|--ignore)$/.test(args[at - 1] ?? ''),
    );
    if (command.program !== 'nodemon' || !script || args.some((arg) => /^(-x|--exec)\b/.test(arg))) return [];
    const file = resolveWritten(site.folder, valuesOf(args, /^--config$/)[0] ?? 'nodemon.json');
    const settings = fieldsOf(
      repository.holds(file)
        ? repository.scriptAt(file)?.exported
        : repository.packageAround(site.folder)?.manifest.nodemonConfig,
    );
    const line = [settings.exec, fieldsOf(settings.execMap).ts].find(isKnown) ?? 'ts-node';
    const words = [...line.split(/\s+/), script];
    const at = words.findIndex((word) => programOf(word).startsWith('ts-node'));
    if (at < 0 && !TS_NODE_HOOK.test(line)) return [];
    const [program = '', ...rest] = words.slice(Math.max(at, 0));
    const variables = Object.entries(fieldsOf(settings.env)).map(
      ([name, value]) => [name, textOf(value)] as const,
    );
    const env = { ...command.env, ...Object.fromEntries(variables) };
    return readersOfTsNodeCommand({ site, env, program: programOf(program), args: rest }, repository);
  },
};
