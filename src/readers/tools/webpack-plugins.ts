// The plugins and loaders of webpack and Rspack that have no file of their own here.
import { unique } from '../../collections';
import { lineMatching } from '../../syntax/script';
import { isKnown, listOf } from '../../syntax/values';
import { doubtsAboutPlugin, packageOfPlugin } from '../doubt/in-plugins';
import type { Tool } from '../tool';
import { MENTIONS_WEBPACK, pluginsIn, webpackBuildsIn } from '../webpack-builds';

export const webpackPlugins: Tool = {
  hint: MENTIONS_WEBPACK,
  inScript: (script, start, repository) =>
    webpackBuildsIn(script, start).flatMap(({ folder, entries, objects }) => {
      const loaders = objects
        .flatMap((rule) => listOf([rule.loader, rule.loaders, rule.use]).filter(isKnown))
        .flatMap((chain) => chain.split('!').map((name) => ({ name, line: script.lineOf(chain) })));
      const plugins = unique(objects.flatMap(pluginsIn)).map((call) => ({
        name: call.name,
        line: script.calls.includes(call) ? call.line : 0,
      }));
      return [...loaders, ...plugins].flatMap(({ name, line }) => {
        const site = { file: script.file, folder, line: line || lineMatching(script, MENTIONS_WEBPACK) };
        return doubtsAboutPlugin({ tool: packageOfPlugin(name), site, entries }, repository);
      });
    }),
};
