// Follows a shell script without running it, and gives its simple commands with their variables filled in.
import { resolveWritten } from '../../paths';
import type { Site } from '../reader';
import { isKnown, UNKNOWN } from '../../syntax/values';
import { Excerpt } from './excerpt';
import { type Expansion, stringOf, expandWord } from './expansion';
import { outputOf } from './output';
import { shellParser, type Unbash } from './parser';
import { ShellState } from './shell-state';
import { inputOf, isShell, scriptStartedBy } from './started-scripts';
import { type LookUp, type Value, Variables } from './variables';
import { masked, textsOfWords, unmasked, type Word, type WrittenCommand } from './words';

/** Gives the text of one of the repository's shell scripts. */
export type OpenScript = (file: string) => Excerpt | undefined;

const DECLARES = /^(export|local|readonly|declare|typeset)$/;
/** Loops and functions multiply the work, so that a short script could take for ever. */
const MOST_STEPS = 20_000;
const DEEPEST = 30;

/** One name at a time of those that a glob matches. */
const oneOf = (glob: string): string => glob.replace(/(?<!\*)\*(?!\*)/g, UNKNOWN);

export class Shell {
  commands: WrittenCommand[] = [];
  private state: ShellState;
  private source: Excerpt;
  private readonly functions = new Map<string, () => void>();
  private readonly running = new Set<() => void>();
  private readonly uncalled = new Set<() => void>();
  /** The commands whose output a substitution has taken. */
  private readonly captured = new Set<WrittenCommand>();
  private steps = 0;
  private depth = 0;

  constructor(
    private site: Site,
    env: Record<string, string> = {},
    private readonly open?: OpenScript,
  ) {
    const file = masked(site.file);
    this.state = new ShellState(Variables.of({ ...env, 0: file, BASH_SOURCE: file }), site.folder);
    this.source = Excerpt.unplaced(site.file, '');
  }

  /** Goes on with the variables and the folder that the texts so far left. */
  read(written: Excerpt): this {
    const source = written.replace(/\r\n/g, '\n');
    const script = shellParser().parse(source.text);
    const [error] = script.errors ?? [];
    const wasExhausted = this.steps > MOST_STEPS;
    this.inSource(error ? Excerpt.unplaced(source.file, source.text) : source, () => this.visit(script));
    // Something outside the file may call these.
    for (const body of this.depth ? [] : this.uncalled) this.call(body, [[UNKNOWN]]);
    if (error || (!wasExhausted && this.steps > MOST_STEPS)) {
      const site = {
        ...this.site,
        file: source.file,
        line: source.lineAt(error?.pos ?? 0) ?? this.site.line,
      };
      this.commands.push({ site, words: [], env: {}, unparsed: source.text });
    }
    return this;
  }

  /** Goes back to the first folder, for a text that starts on `line`. */
  restart(line = this.site.line): this {
    this.site = { ...this.site, line };
    this.state.folder = this.site.folder;
    return this;
  }

  private inSource(source: Excerpt, work: () => void): void {
    const outer = this.source;
    this.source = source;
    if (++this.depth <= DEEPEST) work();
    else this.steps = Infinity;
    this.depth--;
    this.source = outer;
  }

  private inSubshell(work: () => void): void {
    const { state } = this;
    this.state = state.copy();
    work();
    this.state = state;
  }

  private call(body: () => void, args: Value[]): void {
    if (this.running.has(body)) return;
    const outer = this.state.variables.get('@');
    this.uncalled.delete(body);
    this.state.variables.set('@', args);
    this.running.add(body);
    body();
    this.running.delete(body);
    this.state.variables.set('@', outer);
  }

  /** Reads each branch from the same start. */
  private anyOf(branches: (Unbash.SyntaxNode | undefined)[]): void {
    const { state } = this;
    const ends = branches.map((branch) => {
      this.state = state.copy();
      if (branch) this.visit(branch);
      return this.state;
    });
    this.state = state.afterAny(ends);
  }

  private expansion(lookUp: LookUp): Expansion {
    const { source } = this;
    return {
      source,
      lookUp: (name) => (name === 'PWD' ? [masked(this.state.folder)] : lookUp(name)),
      hasGlobstar: /globstar|^#!.*zsh/.test(source.text),
      printedBy: (script, isBackquoted) => {
        if (!script) return UNKNOWN;
        const start = this.commands.length;
        const placed = isBackquoted ? source.placedIn('backquotes') : source;
        const inner = script.source === undefined ? placed : Excerpt.unplaced(source.file, script.source);
        this.inSubshell(() => this.inSource(inner, () => this.visit(script)));
        const own = this.commands.slice(start).filter((command) => !this.captured.has(command));
        for (const command of own) this.captured.add(command);
        return outputOf(own);
      },
    };
  }

  private readingsOf(nodes: readonly (Unbash.Word | Unbash.Assignment)[]): Word[][] {
    return this.state.variables.inEachReading((lookUp) => {
      const expansion = this.expansion(lookUp);
      return nodes.flatMap((node) => {
        if (node.type === 'Word') return expandWord(node, expansion);
        return {
          text: `${node.name}=${node.value.type === 'Word' ? stringOf(node.value, expansion) : UNKNOWN}`,
        };
      });
    });
  }

  private visit(node: Unbash.SyntaxNode): void {
    if (++this.steps > MOST_STEPS) return;
    const visitAll = (): void => shellParser().forEachChild(node, (child) => this.visit(child));
    if (node.type === 'Command') this.visitCommand(node);
    else if (node.type === 'Word') this.readingsOf([node]);
    else if (node.type === 'Subshell') this.inSubshell(visitAll);
    else if (node.type === 'Case') this.anyOf([...node.items.map(({ body }) => body), undefined]);
    else if (node.type === 'If') {
      this.visit(node.clause);
      this.anyOf([node.then, ...node.elif, node.else]);
    } else if (node.type === 'AndOr') {
      for (const [at, command] of node.commands.entries()) {
        const isAssignment = command.type === 'Command' && !command.name;
        if (at && isAssignment) this.anyOf([command, undefined]);
        else this.visit(command);
      }
    } else if (node.type === 'For') {
      const items = node.wordlist
        ? this.readingsOf(node.wordlist).map(textsOfWords)
        : this.state.variables.get('@');
      for (const item of new Set(items.flat())) {
        this.state.variables.set(node.name.value, [[masked(oneOf(item))]]);
        this.visit(node.body);
      }
    } else if (node.type === 'Function') {
      const { source } = this;
      const body = (): void => this.inSource(source, () => this.visit(node.body));
      this.functions.set(node.name.value, body);
      this.uncalled.add(body);
    } else visitAll();
  }

  private visitCommand(node: Unbash.Command): void {
    const assignments = node.prefix.filter((one) => one.type === 'Assignment');
    for (const redirect of node.redirects) if (redirect.type !== 'HereDoc') this.visit(redirect);
    if (!node.name || DECLARES.test(node.name.value)) {
      for (const one of [...assignments, ...node.args]) {
        if (one.type === 'Assignment') this.state.assign(one, (lookUp) => this.expansion(lookUp));
      }
      return;
    }
    const { file, text } = this.source;
    const line =
      this.source.lineAt(node.pos) ?? this.site.line + text.slice(0, node.pos).split('\n').length - 1;
    for (const written of this.readingsOf([...assignments, node.name, ...node.args])) {
      const words = written.map((word) => ({ ...word, text: unmasked(word.text) }));
      const [program = '', ...args] = textsOfWords(words.slice(assignments.length));
      if (this.followBuiltin(program, args)) continue;
      this.commands.push({
        site: { file, line, folder: this.state.folder },
        words,
        env: this.state.variables.env(),
      });
      const expanded = (word: Unbash.Word): Word[] => this.readingsOf([word]).flat();
      const inputs = isShell(program)
        ? node.redirects.flatMap((one) => inputOf(one, this.source, expanded))
        : [];
      for (const input of inputs) this.inSubshell(() => this.read(input));
      const [script, ...rest] = scriptStartedBy(program, args);
      if (script) this.inSubshell(() => this.followScript(script, rest, false));
    }
  }

  private followScript(written: string, args: string[], isSourced: boolean): void {
    const file = resolveWritten(this.state.folder, written);
    const source = isKnown(written) && file !== this.source.file ? this.open?.(file) : undefined;
    if (!source) return;
    const outer = this.state.variables.get('BASH_SOURCE');
    for (const name of isSourced ? ['BASH_SOURCE'] : ['BASH_SOURCE', '0']) {
      this.state.variables.set(name, [[masked(file)]]);
    }
    this.call(
      () => this.read(source),
      isSourced && !args.length ? this.state.variables.get('@') : [args.map(masked)],
    );
    this.state.variables.set('BASH_SOURCE', outer);
  }

  /** Whether the shell itself handles the command. */
  private followBuiltin(program: string, args: string[]): boolean {
    const body = this.functions.get(program);
    if (body) this.call(body, [args.map(masked)]);
    else if (program === '.' || program === 'source') this.followScript(args[0] ?? '', args.slice(1), true);
    else return this.state.follow(program, args);
    return true;
  }
}

export function commandsIn(
  source: Excerpt,
  site: Site,
  env?: Record<string, string>,
  open?: OpenScript,
): WrittenCommand[] {
  return new Shell(site, env, open).read(source).commands;
}
