// Words what a type checker makes of one name. The classic and the native checker have the same methods.
import { compareText } from '../collections';

export interface NamedSymbol {
  name: string;
  flags: number;
}

export interface Checker<Type, Signature> {
  getTypeOfSymbol(symbol: NamedSymbol): Type;
  getDeclaredTypeOfSymbol(symbol: NamedSymbol): Type;
  getPropertiesOfType(type: Type): readonly NamedSymbol[];
  getSignaturesOfType(type: Type, kind: number): readonly Signature[];
  getIndexInfosOfType(type: Type): readonly { keyType: Type; type?: Type; valueType?: Type }[];
  typeToString(type: Type, at: undefined, flags: number): string;
  signatureToString(signature: Signature, at: undefined, flags: number): string;
}

const NO_TRUNCATION = 1;
const FULLY_QUALIFIED = 64;
const ALIASES_EXPANDED = 1 << 23;
const FORMAT = NO_TRUNCATION | FULLY_QUALIFIED | ALIASES_EXPANDED;
const CALL_AND_CONSTRUCT = [0, 1];

export function meaningOf<Type, Signature>(
  checker: Checker<Type, Signature>,
  symbol: NamedSymbol | undefined,
): string {
  if (!symbol) return '';
  const worded = (type: Type | undefined): string =>
    type ? checker.typeToString(type, undefined, FORMAT) : '';
  const described = (type: Type): string[] => [
    worded(type),
    ...CALL_AND_CONSTRUCT.flatMap((kind) => checker.getSignaturesOfType(type, kind)).map((signature) =>
      checker.signatureToString(signature, undefined, FORMAT),
    ),
    ...checker
      .getIndexInfosOfType(type)
      .map((index) => `[${worded(index.keyType)}] ${worded(index.type ?? index.valueType)}`)
      .sort(),
    ...checker
      .getPropertiesOfType(type)
      // The name of a symbol's key ends in a number that differs from load to load.
      .map((property) => ({ property, name: property.name.replace(/@\d+$/, '') }))
      .sort((a, b) => compareText(a.name, b.name))
      .map(({ property, name }) => `${name}: ${worded(checker.getTypeOfSymbol(property))}`),
  ];
  return [checker.getTypeOfSymbol(symbol), checker.getDeclaredTypeOfSymbol(symbol)]
    .flatMap(described)
    .join('\n');
}
