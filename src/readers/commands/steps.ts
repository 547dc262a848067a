// The commands in the steps of CI workflows and task lists.
import { resolveWritten } from '../../paths';
import type { Site } from '../reader';
import { isKnown, UNKNOWN } from '../../syntax/values';
import { type Data, dataIn, entriesOf, partsOf, stringsIn } from './data-files';
import { Excerpt } from './excerpt';
import { commandsIn, type OpenScript } from './shell';
import { commandsInBatch, commandsInPowerShell } from './windows';
import type { WrittenCommand } from './words';

const COMMAND_KEY = /^(run|exec|cmds?|commands?|bash|pwsh|powershell|install|entry|(\w+_)?script|build)$/;
const FOLDER_KEYS = ['working-directory', 'working_directory', 'workingDirectory', 'dir', 'cwd'];

const filled = (source: Excerpt): Excerpt =>
  source.expand(/\$\{workspace(Folder|Root)\}/g, '.').expand(/\$?\{\{.*?\}\}/g, UNKNOWN);

export const variablesIn = (data: Data | undefined, prefix = ''): Record<string, string> =>
  Object.fromEntries(
    [...entriesOf(data)].map(([name, one]) => [
      prefix + name,
      one instanceof Excerpt ? filled(one).text : UNKNOWN,
    ]),
  );

export function commandsInSteps(source: Excerpt, { file, folder }: Site, open: OpenScript): WrittenCommand[] {
  const root = folder.replace(/\/\.(github|circleci|vscode|buildkite)(\/.*)?$/, '');
  const data = dataIn(source);
  if (!data) return [{ site: { file, line: 1, folder: root }, words: [], env: {}, unparsed: source.text }];
  const mayBeWindows = /windows|appveyor/i.test(file + source.text) || file.endsWith('.json');
  return partsOf(data)
    .map(entriesOf)
    .flatMap((step) => {
      const [where] = [step, entriesOf(step.get('options'))].flatMap((one) =>
        FOLDER_KEYS.flatMap((key) => stringsIn(one.get(key))),
      );
      const entered = where ? filled(where).text : '.';
      const args = stringsIn(step.get('args')).map(({ text }) => Excerpt.unplaced(file, ` ${text}`));
      return [...step].flatMap(([key, value]) =>
        (COMMAND_KEY.test(key) ? stringsIn(value) : []).flatMap((written) => {
          const line = written.lineAt(0) ?? 1;
          const site = { file, line, folder: isKnown(entered) ? resolveWritten(root, entered) : root };
          const command = filled(Excerpt.joined(file, [written, ...args]));
          const shell = stringsIn(step.get('shell'))[0]?.text ?? key;
          if (/^(pwsh|powershell)\b/.test(shell)) return commandsInPowerShell(command, site);
          if (shell === 'cmd' && step.has('shell')) return commandsInBatch(command, site);
          const syntax = mayBeWindows && !/^(ba)?sh\b/.test(shell) ? 'any-shell' : 'posix';
          return commandsIn(command.within(syntax), site, variablesIn(step.get('env')), open);
        }),
      );
    });
}
