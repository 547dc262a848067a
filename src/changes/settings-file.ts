// Reads a tool's settings file, in any of its forms, without running it.
import { createRequire } from 'node:module';
import type * as Json5 from 'json5';
import { exports as exportedPaths } from 'resolve.exports';
import type * as Toml from 'smol-toml' with { 'resolution-mode': 'import' };
import type * as Yaml from 'yaml';
import { isSourceFile } from '../file-kinds';
import { dirname, resolve } from '../paths';
import { readScript } from '../syntax/script';
import { findInstalled } from '../workspace/packages';
import { readTextOrEmpty } from '../workspace/read';

// A run needs one of these parsers at most, so each is loaded when its form turns up.
// eslint-disable-next-line @typescript-eslint/no-require-imports
const load = (name: string): unknown => require(name);

/** The file that a settings file means by a path or a package's name. */
export function resolveSettings(specifier: string, from: string): string | undefined {
  try {
    return resolve(createRequire(from).resolve(specifier));
  } catch {
    // It may be exported for `import` alone.
    const [, name = '', subpath = ''] = /^((?:@[^/]+\/)?[^/]+)(.*)/.exec(specifier) ?? [];
    const found = findInstalled(name, dirname(from));
    try {
      const [path] = (found && exportedPaths({ ...found.manifest, name }, `.${subpath}`)) || [];
      return found && path && resolve(found.folder, path);
    } catch {
      return undefined;
    }
  }
}

/** `undefined` for a file that is missing or broken: settings only give hints. `trail` holds those that led here. */
export function readSettings(file: string | undefined, trail: string[] = []): unknown {
  if (file === undefined || trail.includes(file)) return undefined;
  const text = readTextOrEmpty(file);
  try {
    if (isSourceFile(file)) {
      const other = (specifier: string): unknown =>
        readSettings(resolveSettings(specifier, file), [...trail, file]);
      return readScript(file, text, other)?.exported;
    }
    if (/\.json[5c]?$/.test(file)) return (load('json5') as typeof Json5).parse(text);
    if (file.endsWith('.toml')) return (load('smol-toml') as typeof Toml).parse(text);
    return (load('yaml') as typeof Yaml).parse(text, { logLevel: 'error' });
  } catch {
    return undefined;
  }
}
