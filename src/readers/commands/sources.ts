// Every place where a repository writes commands, JavaScript aside.
import { unique } from '../../collections';
import { isSourceFile } from '../../file-kinds';
import { dirname } from '../../paths';
import type { Package } from '../../workspace/packages';
import type { Site } from '../reader';
import type { Repository } from '../repository';
import type { Tool } from '../tool';
import { textOf, UNKNOWN } from '../../syntax/values';
import { dataIn, entriesOf, stringsIn } from './data-files';
import { Excerpt } from './excerpt';
import { commandsOnStaged, commandsOnStagedInCode } from './lint-staged';
import { commandsInMakefile } from './make';
import { commandsIn, type OpenScript, Shell } from './shell';
import { commandsInSteps, variablesIn } from './steps';
import { commandsInBatch, commandsInPowerShell } from './windows';
import type { WrittenCommand } from './words';

/** What a command may hand to a program that is no known tool: a source, a config, a hook or a build script. */
const WORTH_READING = /ts[cdgu-]|typescript|\.[cm]?tsx?\b|check|\bnode\b|webpack/i;
const SHELL_FILE = /\.(ba|z)?sh$|\.command$|\/\.husky\/[\w-]+$/;
const ENTITIES: Record<string, string> = { quot: '"', amp: '&', lt: '<', gt: '>', apos: "'" };

type Format = (source: Excerpt, site: Site, open: OpenScript, repository: Repository) => WrittenCommand[];

const inShellFile: Format = (source, site, open) =>
  isShellScript(source) ? commandsIn(source.within('posix'), site, {}, open) : [];

const isShellScript = ({ file, text }: Excerpt): boolean => SHELL_FILE.test(file) || /^#!.*sh\b/.test(text);

const inJustfile: Format = (source, site, open) =>
  source.groups(/(?:^[ \t].*\r?\n?)+/dgm).flatMap((recipe) => {
    const body = recipe.replace(/(?<=^[ \t]+)[@-]+/gm, '').expand(/\{\{.*?\}\}/g, UNKNOWN);
    return commandsIn(body.within('just').within('posix'), site, {}, open);
  });

const INSTRUCTION =
  /^[ \t]*(?:RUN[ \t]+<<-?["']?(\w+)["']?\r?\n([^]*?)^\1$|(?:RUN|CMD|ENTRYPOINT|ENV|ARG)[ \t]+(?:--\S+[ \t]+)*((?:.*\\\r?\n)*.*))/dgim;

const inDockerfile: Format = (source, site, open) => {
  const shell = new Shell(site, {}, open);
  const uncommented = source.replace(/^[ \t]*#.*\r?\n/gm, '');
  for (const body of uncommented.within('dockerfile').within('posix').groups(INSTRUCTION)) {
    const list = body.text.startsWith('["') && Excerpt.unplaced(site.file, body.text.replace(/[[\],]/g, ' '));
    shell.restart(body.lineAt(0)).read(list || body);
  }
  return shell.commands;
};

const inMsBuild: Format = (source, site) =>
  source.groups(/<Exec\s[^>]*?Command="([^"]*)"|<P(?:re|ost)BuildEvent>([^<]*)/dg).flatMap((written) => {
    const command = written
      .replace(/&(\w+);/g, (all, name = '') => ENTITIES[name] ?? all)
      .expand(/\$\((ProjectDir|MSBuild(Project|ThisFile)Directory)\)/g, './')
      .expand(/[$@%]\([^()]*\)/g, UNKNOWN);
    return commandsInBatch(command.within('xml').within('msbuild'), site);
  });

const inLintStaged: Format = (source, site, _, repository) => {
  const script = isSourceFile(site.file) ? repository.scriptAt(site.file) : undefined;
  if (script) return commandsOnStagedInCode(script, source);
  const data = isSourceFile(site.file) ? undefined : dataIn(source);
  return data ? commandsOnStaged(data) : [{ site, words: [], env: {}, unparsed: source.text }];
};

const inDenoConfig: Format = (source, site, open) =>
  [...entriesOf(entriesOf(dataIn(source)).get('tasks')).values()]
    .flatMap((task) => stringsIn(entriesOf(task).get('command') ?? task))
    .flatMap((one) => commandsIn(one.within('any-shell'), { ...site, line: one.lineAt(0) ?? 1 }, {}, open));

const FORMATS: [RegExp, Format][] = [
  [SHELL_FILE, inShellFile],
  [/\.(bat|cmd)$/i, commandsInBatch],
  [/\.ps1$/i, commandsInPowerShell],
  [/\/(gnu)?makefile(\.\w+)?$|\.mk$/i, commandsInMakefile],
  [/\/\.?justfile$/i, inJustfile],
  [/\/(docker|container)file(\.\w+)?$|\.dockerfile$/i, inDockerfile],
  [/\/(scripts?|bin|tools|build)\/[\w-]+$|\/(build|compile|make|test)$/, inShellFile],
  [
    /\/\.(github|circleci|buildkite)\/.*\.ya?ml$|\/\.?(travis|gitlab-ci|appveyor|drone|azure-pipelines|bitbucket-pipelines|taskfile|lefthook|buildspec)\.ya?ml$|\/(\.vscode\/tasks|project|nodemon)\.json$/i,
    commandsInSteps,
  ],
  [/\/deno\.jsonc?$/, inDenoConfig],
  [/\/(\.lintstagedrc(\.\w+)?|lint-staged\.config\.\w+)$/, inLintStaged],
  [/\.((cs|vb|fs|njs|js|es)?proj|targets)$/i, inMsBuild],
];

function commandsInPackage(
  { folder, manifest }: Package,
  open: OpenScript,
  repository: Repository,
): WrittenCommand[] {
  if (!manifest.scripts && !manifest['lint-staged']) return [];
  const file = `${folder}/package.json`;
  const fields = entriesOf(dataIn(Excerpt.ofFile(file, repository)));
  const env = {
    ...variablesIn(fields.get('config'), 'npm_package_config_'),
    npm_package_name: textOf(manifest.name),
  };
  const written = [
    ...entriesOf(fields.get('scripts')).values(),
    ...[...entriesOf(fields.get('wireit')).values()].map((one) => entriesOf(one).get('command')),
  ];
  return [
    ...written
      .flatMap(stringsIn)
      .flatMap((one) =>
        commandsIn(one.within('package-script'), { file, folder, line: one.lineAt(0) ?? 1 }, env, open),
      ),
    ...commandsOnStaged(fields.get('lint-staged')),
  ];
}

/** Spares the parsers a text that neither starts a compiler nor names a source. */
const isWorthReading = (text: string, tools: Tool[]): boolean =>
  WORTH_READING.test(text) ||
  unique(text.match(/[\w-]+/g) ?? []).some((word) => tools.some(({ programs }) => programs?.test(word)));

export function findCommands(tools: Tool[], repository: Repository): WrittenCommand[] {
  const followed = new Set<string>();
  const open: OpenScript = (file) => {
    const isOwn = repository.holds(file) && !repository.workspace.isLeftAlone(file) && !isSourceFile(file);
    const source = isOwn ? Excerpt.ofFile(file, repository) : undefined;
    if (!source || !isShellScript(source)) return undefined;
    followed.add(file);
    return source.within('posix');
  };
  const inPackages = repository.packages().flatMap((one) => commandsInPackage(one, open, repository));
  const anyFormat = new RegExp(FORMATS.map(([name]) => name.source).join('|'), 'i');
  const inFiles = repository.named(anyFormat).map((file) => {
    const format =
      isWorthReading(repository.textOf(file), tools) && FORMATS.find(([name]) => name.test(file))?.[1];
    const site = { file, line: 1, folder: dirname(file) };
    return { file, commands: format ? format(Excerpt.ofFile(file, repository), site, open, repository) : [] };
  });
  const asCalled = [
    ...inPackages,
    ...inFiles.flatMap(({ file, commands }) => (followed.has(file) ? [] : commands)),
  ];
  // A script is read with the arguments that its callers give it, and by itself only if it has none.
  const reached = new Set(asCalled.map(({ site }) => site.file));
  return [
    ...asCalled,
    ...inFiles.flatMap(({ file, commands }) => (followed.has(file) && !reached.has(file) ? commands : [])),
  ];
}
