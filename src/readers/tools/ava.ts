// AVA runs each test file through ts-node where its settings load the hook.
import { dirname } from '../../paths';
import { lineMatching } from '../../syntax/script';
import { fieldsOf, textOf, textsOf } from '../../syntax/values';
import type { Tool } from '../tool';
import { TS_NODE_HOOK, TS_NODE_HOOK_WITHOUT_TYPES } from './ts-node';
import { readersOfTsNode } from './ts-node-settings';

const DEFAULT_FILES = [
  '{,src/,source/}test',
  '**/test-*',
  '**/*.{spec,test}',
  '**/{test,tests,__tests__}/**/*',
];

export const ava: Tool = {
  inRepository: (repository) =>
    repository.named(/\/(package\.json|ava\.config\.[cm]?js)$/).flatMap((file) => {
      const script = TS_NODE_HOOK.test(repository.textOf(file)) ? repository.scriptAt(file) : undefined;
      if (!script) return [];
      const settings = fieldsOf(file.endsWith('.json') ? fieldsOf(script.exported).ava : script.exported);
      const variables = Object.entries(fieldsOf(settings.environmentVariables));
      const env = Object.fromEntries(variables.map(([name, value]) => [name, textOf(value)]));
      const loaded = textsOf([settings.require, settings.nodeArguments, env.NODE_OPTIONS]);
      if (!loaded.some((word) => TS_NODE_HOOK.test(word) && !TS_NODE_HOOK_WITHOUT_TYPES.test(word))) {
        return [];
      }
      const tests = textsOf(settings.files ?? DEFAULT_FILES.map((glob) => `${glob}.{ts,tsx,mts,cts}`));
      const site = { file, folder: dirname(file), line: lineMatching(script, TS_NODE_HOOK) };
      return readersOfTsNode({ site, env, scripts: [...textsOf(settings.require), ...tests] }, repository);
    }),
};
