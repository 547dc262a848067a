// The folder and the variables of a shell, and the commands that change them.
import { resolveWritten } from '../../paths';
import { isKnown, UNKNOWN } from '../../syntax/values';
import { type Expansion, stringOf, expandWord } from './expansion';
import type { Unbash } from './parser';
import { type LookUp, type Value, Variables } from './variables';
import { masked, textsOfWords } from './words';

export class ShellState {
  constructor(
    readonly variables: Variables,
    public folder: string,
    private readonly earlierFolders: string[] = [],
  ) {}

  copy(): ShellState {
    return new ShellState(this.variables.copy(), this.folder, [...this.earlierFolders]);
  }

  /** What holds after any one of the branches that started here. */
  afterAny(ends: ShellState[]): ShellState {
    const [folder = this.folder, other] = new Set(ends.map((end) => end.folder));
    const variables = Variables.afterAny(ends.map((end) => end.variables));
    return new ShellState(variables, other ? this.folder : folder, this.earlierFolders);
  }

  assign(
    { name, value, append, index }: Unbash.Assignment,
    expansionOf: (lookUp: LookUp) => Expansion,
  ): void {
    const values = this.variables.inEachReading((lookUp): Value => {
      const expansion = expansionOf(lookUp);
      const old = append || index ? (lookUp(name) ?? []) : [];
      if (value.type !== 'Word') {
        return [
          ...old,
          ...textsOfWords(value.elements.flatMap((one) => expandWord(one, expansion))).map(masked),
        ];
      }
      return index ? [...old, stringOf(value, expansion)] : [old.join(' ') + stringOf(value, expansion)];
    });
    this.variables.set(name, values);
  }

  /** Whether the command is one that only changes the shell itself. */
  follow(program: string, args: string[]): boolean {
    const { variables } = this;
    const [operand = ''] = args.filter((word) => !/^(\/d|--|-[LP]|-path)$/i.test(word));
    if (/^(popd|pop-location)$/i.test(program) || (program === 'cd' && operand === '-')) {
      this.folder = this.earlierFolders.pop() ?? this.folder;
    } else if (/^(cd|pushd|(set|push)-location)$/i.test(program)) {
      this.earlierFolders.push(this.folder);
      if (isKnown(operand)) this.folder = resolveWritten(this.folder, operand);
    } else if (/^(read|mapfile|readarray)$/.test(program)) {
      for (const name of args) variables.set(name, [[UNKNOWN]]);
    } else if (program === 'shift') {
      const shifted = (all: Value): Value => (all[0] === UNKNOWN ? all : all.slice(Number(operand) || 1));
      variables.set('@', variables.get('@').map(shifted));
    } else if (program === 'set' && args[0] === '--') variables.set('@', [args.slice(1).map(masked)]);
    else return false;
    return true;
  }
}
