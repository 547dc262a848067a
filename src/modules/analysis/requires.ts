// The scripts' calls of `require` ran when the bundle did, and from its folder. A bundler would follow them.
import { ts } from '../../compiler/bundled';
import { visitNodes } from '../syntax/walk';
import type { GlobalScript } from './model';

export interface RelativeRequires {
  paths: string[];
  /** Those that build their path in place, as in `require("./locales/" + name)`. */
  computed: ts.Node[];
}

function textAtStart(node: ts.Node): string | undefined {
  if (ts.isBinaryExpression(node)) return textAtStart(node.left);
  if (ts.isTemplateExpression(node)) return node.head.text;
  return ts.isStringLiteralLike(node) ? node.text : undefined;
}

export function relativeRequires(scripts: GlobalScript[]): RelativeRequires {
  const found: RelativeRequires = { paths: [], computed: [] };
  for (const { file } of scripts.filter(({ freeNames }) => freeNames.has('require'))) {
    visitNodes(file, (node) => {
      if (!ts.isCallExpression(node) || !ts.isIdentifier(node.expression)) return;
      const [path] = node.arguments;
      if (node.expression.text !== 'require' || !path || !/^\.\.?(\/|$)/.test(textAtStart(path) ?? '')) {
        return;
      }
      if (ts.isStringLiteralLike(path)) found.paths.push(path.text);
      else found.computed.push(node);
    });
  }
  return found;
}
