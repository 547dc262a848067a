// Every place where a repository writes commands, JavaScript aside.
import { dirname, resolveWritten } from '../../paths';
import type { Package } from '../../workspace/packages';
import { readTextOrEmpty } from '../../workspace/read';
import type { Repository } from '../repository';
import type { Script } from '../../syntax/script';
import {
  type Fields,
  fieldsOf,
  isKnown,
  leavesOf,
  lineFinder,
  listOf,
  textOf,
  UNKNOWN,
} from '../../syntax/values';
import type { Site } from '../reader';
import { commandsInMakefile } from './make';
import { commandsIn, type Words } from './shell';
import { fromBatch, fromPowerShell } from './windows';

/** Text without a match neither starts a compiler nor names a source. */
const WORTH_READING = /ts[cdgu-]|typescript|\.[cm]?tsx?\b|check|\bnode\b|webpack|rollup|unbuild|\bngc\b/i;

type Format = (text: string, site: Site, repository: Repository) => Words[];

/** Keys of YAML and JSON files that hold commands. */
const COMMAND_KEY = /^(run|exec|cmds?|commands?|bash|pwsh|powershell|install|entry|(\w+_)?script|build)$/;
const FOLDER_KEYS = ['working-directory', 'working_directory', 'workingDirectory', 'dir', 'cwd'];

const stringsOf = (value: unknown): Record<string, string> =>
  Object.fromEntries(Object.entries(fieldsOf(value)).map(([name, one]) => [name, textOf(one)]));

function commandsInStep(step: Fields, script: Script, site: Site): Words[] {
  const plain = (text: string): string =>
    text.replace(/\$\{workspace(Folder|Root)\}/g, '.').replace(/\$?\{\{.*?\}\}/g, UNKNOWN);
  const where = [step, fieldsOf(step.options)]
    .flatMap((one) => FOLDER_KEYS.map((key) => one[key]))
    .find(isKnown);
  const folder = resolveWritten(site.folder, plain(where ?? '.'));
  const args = listOf(step.args)
    .map((arg) => ` ${textOf(arg)}`)
    .join('');
  return Object.entries(step)
    .flatMap(([key, value]) => (COMMAND_KEY.test(key) ? listOf(value).filter(isKnown) : []))
    .flatMap((text) =>
      commandsIn(
        plain(text + args),
        { ...site, folder, line: script.lineOf(text) || 1 },
        stringsOf(step.env),
      ),
    );
}

const inSteps: Format = (_, site, repository) => {
  const script = repository.scriptAt(site.file);
  const folder = site.folder.replace(/\/\.(github|circleci|vscode|buildkite)(\/.*)?$/, '');
  return script?.objects.flatMap((step) => commandsInStep(step, script, { ...site, folder })) ?? [];
};

/** lint-staged adds the staged files that match to each command. */
function commandsOnStaged(settings: unknown, script: Script, folder: string): Words[] {
  return leavesOf(settings).flatMap(({ value }) =>
    typeof value === 'string'
      ? commandsIn(`${value} ${UNKNOWN}.ts`, { file: script.file, folder, line: script.lineOf(value) || 1 })
      : [],
  );
}

const FORMATS: [RegExp, Format][] = [
  [/\.(ba|z)?sh$|\.command$|\/\.husky\/[\w-]+$/, (text, site) => commandsIn(text, site)],
  [
    /\/(scripts?|bin|tools|build)\/[\w-]+$|\/(build|compile|make|test)$/,
    (text, site) => (/^#!.*sh\b/.test(text) ? commandsIn(text, site) : []),
  ],
  [/\.(bat|cmd)$/i, (text, site) => commandsIn(fromBatch(text, site.folder), site)],
  [/\.ps1$/i, (text, site) => commandsIn(fromPowerShell(text, site.folder), site)],
  [/\/(gnu)?makefile(\.\w+)?$|\.mk$/i, commandsInMakefile],
  [
    /\/\.?justfile$/i,
    (text, site) =>
      commandsIn(
        text
          .replace(/^\S.*/gm, '')
          .replace(/^([ \t]+)@/gm, '$1')
          .replace(/\{\{.*?\}\}/g, UNKNOWN),
        site,
      ),
  ],
  [
    /\/(docker|container)file(\.\w+)?$|\.dockerfile$/i,
    (text, site) =>
      commandsIn(
        text
          .replace(/^(RUN|ENV)\s/gm, '')
          .replace(/^(?:CMD|ENTRYPOINT)\s(.*)/gm, (_, rest: string) => rest.replace(/[[\],]/g, ' '))
          .replace(/^[A-Z]+\s/gm, 'echo '),
        site,
      ),
  ],
  [
    /\/\.(github|circleci|buildkite)\/.*\.ya?ml$|\/\.?(travis|gitlab-ci|appveyor|drone|azure-pipelines|bitbucket-pipelines|taskfile|lefthook|buildspec)\.ya?ml$|\/(\.vscode\/tasks|project|nodemon)\.json$/i,
    inSteps,
  ],
  [
    /\/(\.lintstagedrc(\.\w+)?|lint-staged\.config\.\w+)$/,
    (_, { file, folder }, repository) => {
      const script = repository.scriptAt(file);
      // A function's command gets no files added.
      const isComputed = script && /=>|function/.test(script.text);
      return script && !isComputed ? commandsOnStaged(script.exported, script, folder) : [];
    },
  ],
  [
    /\.((cs|vb|fs|njs|js|es)?proj|targets)$/,
    (text, site) =>
      [...text.matchAll(/<Exec\s[^>]*?Command="([^"]*)"|<P(?:re|ost)BuildEvent>([^<]*)/g)].flatMap(
        (match) => {
          const command = (match[1] ?? match[2] ?? '')
            .replaceAll('&quot;', '"')
            .replaceAll('&amp;', '&')
            .replace(/\$\((ProjectDir|MSBuild(Project|ThisFile)Directory)\)/g, './')
            .replace(/[$@%]\([^()]*\)/g, UNKNOWN);
          return commandsIn(fromBatch(command, site.folder), {
            ...site,
            line: lineFinder(text)(match.index),
          });
        },
      ),
  ],
];

function commandsInPackage({ folder, manifest }: Package, repository: Repository): Words[] {
  const file = `${folder}/package.json`;
  const script = (manifest.scripts ?? manifest['lint-staged']) ? repository.scriptAt(file) : undefined;
  if (!script) return [];
  const config = Object.entries(stringsOf(manifest.config)).map(([name, value]): [string, string] => [
    `npm_package_config_${name}`,
    value,
  ]);
  const variables = { ...Object.fromEntries(config), npm_package_name: textOf(manifest.name), PWD: folder };
  const written = [
    ...Object.values(fieldsOf(manifest.scripts)),
    ...Object.values(fieldsOf(manifest.wireit)).map((one) => fieldsOf(one).command),
  ];
  return [
    ...written
      .filter(isKnown)
      .flatMap((text) => commandsIn(text, { file, folder, line: script.lineOf(text) || 1 }, variables)),
    ...commandsOnStaged(manifest['lint-staged'], script, folder),
  ];
}

export function findCommands(repository: Repository): Words[] {
  const anyFormat = new RegExp(FORMATS.map(([name]) => name.source).join('|'), 'i');
  const inFiles = repository.named(anyFormat).flatMap((file) => {
    const text = readTextOrEmpty(file);
    const format = WORTH_READING.test(text) && FORMATS.find(([name]) => name.test(file))?.[1];
    return format ? format(text, { file, line: 1, folder: dirname(file) }, repository) : [];
  });
  return [...repository.packages().flatMap((one) => commandsInPackage(one, repository)), ...inFiles];
}
