// Which files an editor has a config for: the nearest tsconfig.json or jsconfig.json that holds the file, or one that
// such a config references.
import type { Changes } from '../changes/changes';
import type { ConfigFile } from '../changes/config-file';
import { append, reachable } from '../collections';
import { pathCandidates } from '../compiler/common';
import type { Program } from '../compiler/compiler';
import { isEditorConfigName } from '../file-kinds';
import { basename, dirname } from '../paths';
import type { Source } from '../workspace/scan';
import { referencedConfigs } from './configs';

const NAMESPACE_AT_TOP = /^\ufeff?(namespace|module)\s+[\w$]/m;

export class EditorConfigs {
  private readonly held = new Set<string>();
  private readonly bundled = new Set<string>();
  /** For each config, the folders from which the editor comes to it. */
  private readonly foundFrom = new Map<string, string[]>();

  /** The user vouches for `named`, the configs of `--project`. */
  constructor(configs: ConfigFile[], named: string[], changes: Changes) {
    const references = new Map(configs.map((config) => [config.path, referencedConfigs(config, changes)]));
    for (const { path } of configs) {
      const folder = named.includes(path)
        ? changes.workspace.root
        : isEditorConfigName(basename(path)) && dirname(path);
      if (!folder) continue;
      for (const found of reachable([path], (one) => references.get(one) ?? [])) {
        append(this.foundFrom, found, folder);
      }
    }
  }

  note(config: string, { files, settings }: Program): void {
    const prefixes = (this.foundFrom.get(config) ?? []).map((folder) => folder.replace(/\/?$/, '/'));
    for (const { path, realPath, isEmitted } of files.values()) {
      if (prefixes.some((prefix) => path.startsWith(prefix))) this.held.add(realPath);
      if (settings.bundles && isEmitted) this.bundled.add(realPath);
    }
  }

  finds(config: string): boolean {
    return this.foundFrom.has(config);
  }

  holds(file: string): boolean {
    return this.held.has(file);
  }

  /** Whether a file that no config names adds to the namespaces of a bundle, and so never was a program by itself. */
  isLeftOverFromBundle({ path, text, directives }: Source): boolean {
    const leadsIntoBundle = directives.some(
      ({ kind, value }) =>
        kind === 'path' && pathCandidates(path, value).some((file) => this.bundled.has(file)),
    );
    return leadsIntoBundle && !this.bundled.has(path) && NAMESPACE_AT_TOP.test(text);
  }
}
