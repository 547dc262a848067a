// Finds where the strings of a JavaScript build file are written.
import type { Node } from '@babel/types';
import { groupBy } from '../../collections';
import type { Script } from '../../syntax/script';
import { listOf, textOf } from '../../syntax/values';
import type { Written } from '../../syntax/written';
import type { WordPlace } from '../reader';
import { unescapedString } from './data-files';
import { Excerpt } from './excerpt';
import type { Word } from './words';

const WRITES_VALUE = /^(StringLiteral|TemplateLiteral|BinaryExpression|ArrayExpression)$/;

export class Literals {
  private readonly nodes: Map<unknown, Node[]>;

  constructor(
    private readonly script: Script,
    private readonly source: Excerpt,
  ) {
    const nodes = [...(script.expressions?.keys() ?? [])].filter(({ type }) => WRITES_VALUE.test(type));
    this.nodes = groupBy(nodes, (node) => this.valueOf(node));
  }

  private valueOf(node: Node): unknown {
    return this.script.expressions?.get(node);
  }

  /** Of several places with the same value, only the line can tell which is meant. */
  private nodeOf(value: unknown, line: number): Node | undefined {
    const all = this.nodes.get(value) ?? [];
    const [node, other] = all.length > 1 ? all.filter(({ loc }) => loc?.start.line === line) : all;
    return other ? undefined : node;
  }

  private excerptOf(node: Node): Excerpt {
    const { source } = this;
    const [start, end] = [node.start ?? 0, node.end ?? 0];
    if (node.type === 'StringLiteral') {
      const syntax = source.text[start] === '"' ? 'js-double' : 'js-single';
      return unescapedString(source.slice(start + 1, end - 1), node.value)
        .within(syntax)
        .asLiteral();
    }
    if (node.type === 'BinaryExpression' && node.operator === '+') {
      return Excerpt.joined(source.file, [this.excerptOf(node.left), this.excerptOf(node.right)]);
    }
    if (node.type !== 'TemplateLiteral') return Excerpt.unplaced(source.file, textOf(this.valueOf(node)));
    const parts = node.quasis.flatMap((quasi, at) => {
      const text = unescapedString(source.slice(quasi.start ?? 0, quasi.end ?? 0), quasi.value.cooked ?? '');
      const expression = node.expressions[at];
      const hole = source.slice(quasi.end ?? 0, node.quasis[at + 1]?.start ?? 0);
      return expression ? [text, hole.standingFor(textOf(this.valueOf(expression)), true)] : text;
    });
    return Excerpt.joined(source.file, parts).within('js-template').asLiteral();
  }

  stringAt(value: string, line: number): Excerpt {
    const node = this.nodeOf(value, line);
    return node ? this.excerptOf(node).readAs(value) : Excerpt.unplaced(this.source.file, value);
  }

  /** The expression before such a list. It is no word of that, so none can be put in its place or beside it. */
  programAt({ start, end }: Written): WordPlace | undefined {
    const place = this.source.within('list').placeOf(start, end);
    return place && { ...place, origin: 'variable', isFirst: false, isLast: false };
  }

  /** A list of arguments. Each word's range takes in its quotes. */
  wordsAt(list: unknown, line: number): Word[] {
    const texts = listOf(list).map(textOf);
    const node = this.nodeOf(list, line);
    const elements = node?.type === 'ArrayExpression' ? node.elements.filter((one) => one !== null) : [];
    const isDouble = elements.some(({ start }) => this.source.text[start ?? 0] === '"');
    const source = this.source.within(isDouble ? 'js-double' : 'js-single').within('list');
    const words = elements.flatMap((element) => {
      const place = source.placeOf(element.start ?? 0, element.end ?? 0);
      const values = listOf(this.valueOf(element.type === 'SpreadElement' ? element.argument : element));
      return values.map((value, at): Word => ({
        text: textOf(value),
        place: place && {
          ...place,
          origin: element.type === 'StringLiteral' ? 'itself' : 'variable',
          isFirst: at === 0,
          isLast: at === values.length - 1,
        },
      }));
    });
    return words.length === texts.length ? words : texts.map((text) => ({ text }));
  }
}
