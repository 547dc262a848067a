// Decides which compiler speaks for a project, and starts each one once.
import { memoize } from '../collections';
import { causeOf, MigrationError } from '../errors';
import { dirname, realPath, resolve, shown } from '../paths';
import { resolveCompiler } from '../workspace/named-paths';
import {
  assertNoPlugAndPlay,
  declaredRange,
  findInstalled,
  type Package,
  readPackage,
} from '../workspace/packages';
import { readTextOrEmpty } from '../workspace/read';
import type { Workspace } from '../workspace/workspace';
import { ClassicCompiler } from './classic';
import { type Compiler, isAtLeast } from './compiler';
import { NativeCompiler } from './native';
import { importNative } from './native-api';
import { flawOf } from './self-test';

export interface CompilerChoice {
  compiler: Compiler;
  isBundled: boolean;
  /** The version that the project is really built with; `undefined` where nothing says. */
  builtWith: string | undefined;
  warning?: string;
}

const versionOf = ({ manifest }: Package): string => String(manifest.version);

/** The lowest version that a range allows, if it names one. */
function lowestVersion(range: string, root: string): string | undefined {
  const listed = range.startsWith('catalog:')
    ? /^\s+["']?typescript["']?:\s*(.+)/m.exec(readTextOrEmpty(`${root}/pnpm-workspace.yaml`))?.[1]
    : range;
  const [, major, minor = '0'] = /^(?:npm:.+@)?[\s"'^~>=v]*(\d+)(?:\.(\d+))?/.exec(listed ?? '') ?? [];
  return major && `${major}.${minor}`;
}

function bundledPackage(): Package {
  const own = readPackage(dirname(realPath(resolve(require.resolve('typescript/package.json')))));
  if (!own) throw new MigrationError('The bundled compiler is missing. Install this tool again.');
  return own;
}

export class Compilers {
  private readonly started = new Map<string, Compiler>();
  private readonly classic = memoize((folder: string) => new ClassicCompiler(folder));

  /** `requested` is the value of `--typescript`. */
  constructor(
    private readonly workspace: Workspace,
    readonly requested: string | undefined,
  ) {}

  async forConfig(config: string): Promise<CompilerChoice> {
    if (this.requested === 'bundled') return this.bundled(undefined);
    if (this.requested !== undefined) return this.use(resolveCompiler(this.requested));
    const folder = dirname(config);
    const installed = findInstalled('typescript', folder);
    if (!installed) assertNoPlugAndPlay(config);
    if (installed && isAtLeast(versionOf(installed), 4)) return this.use(installed, config);
    if (installed) {
      const warning = `TypeScript ${versionOf(installed)} is too old to be driven, so the bundled compiler gives the proof. Run your own build afterwards.`;
      return { ...(await this.bundled(versionOf(installed))), warning };
    }
    const range = declaredRange(this.workspace.packagesAround(folder), 'typescript');
    const declared = range && lowestVersion(range, this.workspace.root);
    if (range && ((declared && isAtLeast(declared, 6)) || /^(latest|next|beta|rc)$/.test(range))) {
      throw new MigrationError(
        `${shown(config)}: the project asks for TypeScript ${range}, which is not installed, and the bundled compiler has other defaults. ` +
          'Install the dependencies, or point --typescript at a compiler.',
      );
    }
    const warning =
      range &&
      `TypeScript ${range} is declared but not installed, so the bundled compiler gives the proof. Install the dependencies to use the project's own.`;
    return { ...(await this.bundled(declared)), warning };
  }

  async bundled(builtWith: string | undefined): Promise<CompilerChoice> {
    return { ...(await this.use(bundledPackage())), isBundled: true, builtWith };
  }

  /** Where a config's `extends` leads. Version 7 resolves it as the bundled compiler does, and offers no way to ask. */
  readonly baseOf = (specifier: string, config: string): string | undefined => {
    const { requested } = this;
    const own =
      requested === undefined
        ? findInstalled('typescript', dirname(config))
        : requested !== 'bundled' && resolveCompiler(requested);
    const isClassic = own && isAtLeast(versionOf(own), 4) && !isAtLeast(versionOf(own), 7);
    try {
      if (isClassic) return this.classic(own.folder).baseOf(specifier, config);
    } catch {
      // A compiler that doesn't work is reported once a project needs it.
    }
    return this.classic(bundledPackage().folder).baseOf(specifier, config);
  };

  close(): void {
    for (const compiler of this.started.values()) compiler.close();
    this.started.clear();
  }

  private async use(typescript: Package, config?: string): Promise<CompilerChoice> {
    const compiler =
      this.started.get(typescript.folder) ??
      (await start(typescript, config ? `${shown(config)}: ` : '', this.classic));
    this.started.set(typescript.folder, compiler);
    return { compiler, isBundled: false, builtWith: compiler.version };
  }
}

/** Advice that leaves the project's dependencies, and its `tsc` command, as they are. */
function originalOf(version: string): string {
  const major = parseInt(version);
  const folder = `node_modules/.cache/typescript-${major}`;
  return `run "npm install --prefix ${folder} typescript@${major}", and then add "--typescript ${folder}".`;
}

async function start(
  typescript: Package,
  prefix: string,
  classic: (folder: string) => Compiler,
): Promise<Compiler> {
  const version = versionOf(typescript);
  const { name = 'typescript' } = typescript.manifest;
  const subject = `${prefix}${name === 'typescript' ? 'TypeScript' : String(name)} ${version} in ${shown(typescript.folder)}`;
  if (!isAtLeast(version, 4)) {
    throw new MigrationError(`${subject} is too old to be driven. Use --typescript bundled.`);
  }
  if (isAtLeast(version, 7) && !isAtLeast(version, 7, 1)) {
    throw new MigrationError(
      `${subject} has no stable API to load a project with. Upgrade to 7.1 or later, or point --typescript at a 7.1 or 6.0 package.`,
    );
  }
  let compiler: Compiler;
  try {
    compiler = isAtLeast(version, 7)
      ? new NativeCompiler(version, await importNative(typescript))
      : classic(typescript.folder);
  } catch (error) {
    throw new MigrationError(
      `${subject} does not start: ${causeOf(error).split('\n')[0]}. Install the dependencies again. If that doesn't help, ${originalOf(version)}`,
    );
  }
  const flaw = flawOf(compiler, typescript.folder);
  if (!flaw) return compiler;
  compiler.close();
  throw new MigrationError(
    `${subject} cannot give the proof: ${flaw}. To use another compiler, ${originalOf(version)}`,
  );
}
