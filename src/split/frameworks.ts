// Frameworks whose own commands check a config's files, and that no reader stands for since they load it as tsc does.
import { parse } from 'jsonc-parser';
import type { Changes } from '../changes/changes';
import { unique } from '../collections';
import { ancestors, contains, dirname, relative, resolveWritten, shown } from '../paths';
import { wordIn } from '../shell-words';
import { fieldsOf, isKnown } from '../syntax/values';
import { jsonIn, type Refusal, type Step } from './split';

const CHECKS_TSCONFIG = /(next|react-scripts|craco|vue-cli-service) build|astro check|nux[it] typecheck/;

interface AngularTarget {
  file: string;
  /** Of its `options`. */
  keys: string[];
  name: string;
  root: string;
  config: string;
  workerConfig: string | undefined;
}

export function angularTargetsAround(folder: string, changes: Changes): AngularTarget[] {
  const file = ancestors(folder, changes.workspace.root)
    .map((at) => `${at}/angular.json`)
    .find(changes.exists);
  if (!file) return [];
  const resolved = (path: unknown): string | undefined =>
    isKnown(path) ? resolveWritten(dirname(file), path) : undefined;
  return Object.entries(fieldsOf(fieldsOf(parse(changes.textOf(file))).projects)).flatMap(
    ([project, settings]) => {
      const root = resolved(fieldsOf(settings).root) ?? dirname(file);
      const group = 'targets' in fieldsOf(settings) ? 'targets' : 'architect';
      return Object.entries(fieldsOf(fieldsOf(settings)[group])).flatMap(([name, target]) => {
        const { builder, options } = fieldsOf(target);
        const config = resolved(fieldsOf(options).tsConfig);
        const takesWorkers = /:(application|browser|browser-esbuild|karma)$/.test(String(builder));
        if (!config || !takesWorkers || !contains(root, folder)) return [];
        const keys = ['projects', project, group, name, 'options'];
        return {
          file,
          keys,
          name,
          root,
          config,
          workerConfig: resolved(fieldsOf(options).webWorkerTsConfig),
        };
      });
    },
  );
}

/** Angular's builders compile workers by the config that `webWorkerTsConfig` names. */
export function stepsForAngular(targets: AngularTarget[], home: string): Step[] {
  return targets
    .filter(({ workerConfig }) => !workerConfig)
    .map(({ file, keys }) => ({
      file,
      why: `Workers are built by ${shown(home)}.`,
      configure: (editor) => editor.set(file, [...keys, 'webWorkerTsConfig'], relative(dirname(file), home)),
    }));
}

interface CheckingScript {
  manifest: string;
  name: string;
}

/** The package scripts in which a framework checks all files of one of the configs. */
export function scriptsChecking(configs: string[], changes: Changes): CheckingScript[] {
  const owners = unique(configs.flatMap((config) => changes.packagesAround(dirname(config))));
  return owners.flatMap(({ folder, manifest }) => {
    const isAngular = configs.some((config) =>
      angularTargetsAround(dirname(config), changes).some(
        (one) => one.name === 'build' && one.config === config,
      ),
    );
    const pattern = isAngular ? /ng build/ : configs.includes(`${folder}/tsconfig.json`) && CHECKS_TSCONFIG;
    if (!pattern) return [];
    return Object.entries(fieldsOf(manifest.scripts))
      .filter(([, text]) => new RegExp(`\\b(?:${pattern.source})\\b`).test(String(text)))
      .map(([name]) => ({ manifest: `${folder}/package.json`, name }));
  });
}

/** The check comes first, so that arguments to the script still reach the framework. */
export function stepsForScripts(
  scripts: CheckingScript[],
  home: string,
  homeEmits: boolean,
): Step[] | Refusal {
  const steps: Step[] = [];
  for (const { manifest, name } of scripts) {
    const route = wordIn(relative(dirname(manifest), home), ['package-script']);
    if (!route) return { problem: `there is no way to write ${shown(home)} in ${shown(manifest)}` };
    steps.push({
      file: manifest,
      why: `The script ${JSON.stringify(name)} still checks the files of ${shown(home)}.`,
      configure(editor) {
        const text = String(fieldsOf(jsonIn(editor, manifest).scripts)[name]);
        editor.set(manifest, ['scripts', name], `tsc -p ${route}${homeEmits ? ' --noEmit' : ''} && ${text}`);
      },
    });
  }
  return steps;
}
