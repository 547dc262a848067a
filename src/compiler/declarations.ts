// Reads off a syntax tree everything that can merge with, or hide, a declaration in another file.
import { isDeclarationFile, isJavaScriptFile } from '../file-kinds';
import { AUGMENTED, type Declaration, type DeclarationKind } from './compiler';
import type { SyntaxFile, SyntaxKinds, SyntaxNode } from './syntax';

interface Scope {
  /** What goes before the names declared here. `undefined` at the top of a module, where nothing is shared. */
  prefix: string | undefined;
  isAmbient: boolean;
  /** Whether a `declare module` here adds to a module, rather than declaring one. */
  augments: boolean;
  locals: ReadonlySet<string>;
  /** Every name of the blocks around, the shared ones too. */
  visible: ReadonlySet<string>;
}

const KINDS = Object.entries<DeclarationKind>({
  InterfaceDeclaration: 'interface',
  ClassDeclaration: 'class',
  EnumDeclaration: 'enum',
  TypeAliasDeclaration: 'type',
  FunctionDeclaration: 'function',
  VariableStatement: 'variable',
  ImportEqualsDeclaration: 'alias',
  ExportDeclaration: 'alias',
});

const NO_NAMES: ReadonlySet<string> = new Set();
const JSDOC_TYPE = /@(?:typedef\s*\{[^]*?\}|callback)\s+([\w$.]+)[^]*?(?=\*\/|@typedef|@callback)/g;

/** The identifiers that a statement, a variable or a pattern binds. */
function boundBy(node: SyntaxNode): SyntaxNode[] {
  const { declarationList, importClause, exportClause, elements, name } = node;
  const parts = declarationList?.declarations ?? elements;
  if (parts) return parts.flatMap(boundBy);
  if (exportClause) return boundBy(exportClause);
  if (importClause) {
    return [
      importClause.name ?? [],
      importClause.namedBindings ? boundBy(importClause.namedBindings) : [],
    ].flat();
  }
  if (!name) return [];
  return name.elements ? boundBy(name) : [name];
}

const withNamesOf = (statements: readonly SyntaxNode[], names: ReadonlySet<string>): ReadonlySet<string> =>
  statements.length
    ? new Set([...names, ...statements.flatMap(boundBy).map(({ text = '' }) => text)])
    : names;

class Collector {
  readonly found: Declaration[] = [];

  constructor(
    private readonly file: SyntaxFile,
    private readonly kinds: SyntaxKinds,
  ) {}

  visitFile(): this {
    const { statements, externalModuleIndicator, fileName, text } = this.file;
    const isAmbient = isDeclarationFile(fileName);
    const top: Scope = { prefix: '', isAmbient, augments: false, locals: NO_NAMES, visible: NO_NAMES };
    if (externalModuleIndicator) {
      const reaching = statements.filter(
        (node) =>
          this.is(node, 'NamespaceExportDeclaration') ||
          (this.is(node, 'ModuleDeclaration') && this.reachesOut(node)),
      );
      const locals = reaching.length
        ? withNamesOf(
            statements.filter((node) => !reaching.includes(node)),
            NO_NAMES,
          )
        : NO_NAMES;
      for (const node of reaching) {
        this.visit(node, { prefix: undefined, isAmbient, augments: true, locals, visible: locals });
      }
      return this;
    }
    for (const node of statements) this.visit(node, top);
    for (const match of isJavaScriptFile(fileName) ? text.matchAll(JSDOC_TYPE) : []) {
      const [words, name = ''] = match;
      this.found.push({ kind: 'type', name, fromEnd: 0, words, members: [], locals: NO_NAMES });
    }
    return this;
  }

  private is(node: SyntaxNode | undefined, kind: string): boolean {
    return node?.kind === this.kinds[kind];
  }

  private has(node: SyntaxNode, keyword: string): boolean {
    return node.modifiers?.some((modifier) => this.is(modifier, keyword)) ?? false;
  }

  private reachesOut({ name }: SyntaxNode): boolean {
    return name?.text === 'global' || this.is(name, 'StringLiteral');
  }

  private isTypesOnly(node: SyntaxNode): boolean {
    const { body } = node;
    return this.is(node, 'ModuleDeclaration') && body
      ? (body.statements ?? [body]).every((one) => this.isTypesOnly(one))
      : this.is(node, 'InterfaceDeclaration') || this.is(node, 'TypeAliasDeclaration');
  }

  private textOf({ pos, end }: SyntaxNode): string {
    return this.file.text.slice(pos, end);
  }

  /** `on`, `"on"` and `["on"]` are one key. */
  private keyOf(name: SyntaxNode): string {
    const { text, expression } = name;
    return (
      text ?? (this.is(expression, 'Identifier') ? undefined : expression?.text) ?? this.textOf(name).trim()
    );
  }

  private add(
    kind: DeclarationKind,
    name: string,
    at: SyntaxNode,
    scope: Scope,
    more: Partial<Declaration> = {},
  ): void {
    const fromEnd = this.file.text.length - at.getStart(this.file);
    this.found.push({ kind, name, fromEnd, words: '', members: [], locals: scope.locals, ...more });
  }

  private visit(node: SyntaxNode, scope: Scope): void {
    const { name, expression } = node;
    if (this.is(node, 'ModuleDeclaration')) this.visitModule(node, scope);
    else if (name && this.is(node, 'NamespaceExportDeclaration')) {
      this.add('umd', name.text ?? '', name, scope);
    } else if (this.is(node, 'ExportAssignment')) {
      this.add('alias', `${scope.prefix}default`, expression ?? node, scope, { words: this.textOf(node) });
    } else if (expression?.left && this.is(expression.operatorToken, 'EqualsToken')) {
      // In JavaScript an assignment declares.
      if (!isJavaScriptFile(this.file.fileName)) return;
      const { left } = expression;
      const assigned = this.file.text
        .slice(left.getStart(this.file), left.end)
        .replace(/^(window|globalThis|this)\./, '');
      this.add('variable', assigned, left.name ?? left, scope, { words: this.textOf(node) });
    } else this.visitPlain(node, scope);
  }

  private visitPlain(node: SyntaxNode, scope: Scope): void {
    const kind = KINDS.find(([name]) => this.is(node, name))?.[1];
    if (!kind) return;
    const members = (node.members ?? []).map((member) => ({
      name: member.name ? this.keyOf(member.name) : `(${member.kind})`,
      words: this.textOf(member),
    }));
    const isDefault = this.has(node, 'DefaultKeyword');
    for (const part of node.declarationList?.declarations ?? [node]) {
      for (const name of isDefault ? [node.name ?? node] : boundBy(part)) {
        const end = kind === 'interface' ? (node.members?.[0]?.pos ?? node.end) : part.end;
        const words = this.file.text.slice(kind === 'alias' || name === node ? node.pos : name.end, end);
        this.add(kind, `${scope.prefix}${isDefault ? 'default' : name.text}`, name, scope, {
          words: kind === 'interface' ? words.slice(0, words.lastIndexOf('{')).trim() : words,
          members,
        });
      }
    }
  }

  private visitModule(node: SyntaxNode, scope: Scope): void {
    const { name, body } = node;
    if (!name) return;
    const text = name.text ?? '';
    const statements = body?.statements ?? (body ? [body] : []);
    const inner = { ...scope, isAmbient: scope.isAmbient || this.has(node, 'DeclareKeyword') };
    if (this.is(name, 'StringLiteral')) {
      const [prefix = '', suffix] = text.split('*');
      const qualified = scope.augments && suffix === undefined ? AUGMENTED : `"${text}"`;
      const passedOn = statements.filter(
        (one) => one.isExportEquals || (this.is(one, 'ExportDeclaration') && !one.exportClause),
      );
      this.add(body ? 'module' : 'shorthand', qualified, name, scope, {
        words: passedOn.map((one) => this.textOf(one)).join(''),
        pattern: suffix === undefined ? undefined : { prefix, suffix, body: body ? this.textOf(body) : '' },
      });
      this.visitBlock(statements, {
        ...inner,
        prefix: `${qualified}.`,
        augments: true,
        locals: scope.visible,
      });
    } else if (text === 'global' && scope.augments) {
      for (const one of statements) {
        this.visit(one, { ...inner, prefix: '', augments: false, locals: scope.visible });
      }
    } else {
      this.add('namespace', `${scope.prefix}${text}`, name, scope, { isTypesOnly: this.isTypesOnly(node) });
      const named = { ...inner, prefix: `${scope.prefix}${text}.`, augments: false };
      if (body?.statements) this.visitBlock(statements, named);
      else if (body) this.visitModule(body, named);
    }
  }

  private visitBlock(statements: readonly SyntaxNode[], outer: Scope): void {
    const isImport = (node: SyntaxNode): boolean =>
      this.is(node, 'ImportDeclaration') || this.is(node, 'ImportEqualsDeclaration');
    const isShared = (node: SyntaxNode): boolean =>
      this.has(node, 'ExportKeyword') || (outer.isAmbient && !isImport(node));
    // An export list or assignment makes the other names of an ambient block its own.
    const hidesNames = statements.some((node) => this.is(node, 'ExportAssignment') || node.exportClause);
    const own = statements.filter(
      (node) => !isShared(node) || (hidesNames && !this.has(node, 'ExportKeyword')),
    );
    const scope = {
      ...outer,
      locals: withNamesOf(own, outer.locals),
      visible: outer.augments ? withNamesOf(statements, outer.visible) : outer.visible,
    };
    for (const node of statements) if (isShared(node)) this.visit(node, scope);
  }
}

export const declarationsOf = (file: SyntaxFile, kinds: SyntaxKinds): Declaration[] =>
  new Collector(file, kinds).visitFile().found;
