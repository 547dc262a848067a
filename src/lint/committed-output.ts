// Compiler output that is committed. It has copies of its sources' directives, and the next build would undo a mark.
import { once } from '../collections';
import { isConfigName, isDeclarationFile, isJavaScriptFile, withoutExtension } from '../file-kinds';
import { basename, contains, dirname, resolveWritten } from '../paths';
import { fieldsOf, isKnown } from '../syntax/values';
import type { ConfigFiles } from './config-files';

export class CommittedOutput {
  /** What the tsconfigs name. A folder counts only if it doesn't hold the config, and so the sources too. */
  private readonly places = once(() =>
    this.configs.changes
      .files()
      .filter((file) => isConfigName(basename(file)))
      .flatMap((config) => {
        const { out, outFile, outDir, declarationDir } = fieldsOf(
          fieldsOf(this.configs.read(config)).compilerOptions,
        );
        return [out, outFile, outDir, declarationDir]
          .filter(isKnown)
          .map((written) => resolveWritten(dirname(config), written))
          .filter((place) => !contains(place, config));
      }),
  );

  constructor(private readonly configs: ConfigFiles) {}

  has(file: string): boolean {
    if (!isJavaScriptFile(file) && !isDeclarationFile(file)) return false;
    const { exists, textOf } = this.configs.changes;
    const stem = withoutExtension(file);
    const inScripts = this.configs.namedBy('tsc', ['--out', '--outFile'], file).map((named) => named.file);
    return (
      ['.ts', '.tsx', '.mts', '.cts'].some((extension) => exists(stem + extension)) ||
      /^\/\/# sourceMappingURL=/m.test(textOf(file)) ||
      [...this.places(), ...inScripts].some((place) =>
        isJavaScriptFile(place) ? withoutExtension(place) === stem : contains(place, file),
      )
    );
  }
}
