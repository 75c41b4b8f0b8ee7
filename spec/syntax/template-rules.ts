/** A template as a rule of a grammar. White space is free, but two words must not run together. */
import type { Rule, Token } from './earley';
import { pastSpace } from './earley';
import { splitTemplate } from './templates';

const isWordCharacter = (character = ''): boolean => /[\p{L}\p{N}_']/u.test(character);
const splitsAWord = (text: string, offset: number): boolean =>
  isWordCharacter(text[offset - 1]) && isWordCharacter(text[offset]);

/** With `mayRunOn`, a placeholder follows with no space, as in `s{name}`. */
function literal(written: string, mayRunOn: boolean): Token {
  const pieces = written.match(/[\p{L}\p{N}_']+|\S/gu) ?? [];
  return (text, from) => {
    let end = from;
    for (const [index, piece] of pieces.entries()) {
      const start = pastSpace(text, end);
      if (!text.startsWith(piece, start)) return [];
      end = start + piece.length;
      if (splitsAWord(text, end) && !(mayRunOn && index === pieces.length - 1)) return [];
    }
    return [end];
  };
}

/** Which names may stand for a placeholder. */
export type NameTest = (name: string) => boolean;

/** With `mayRunOn`, a word of the template follows with no space, as in `{label}Msg`. */
function nameToken(accepts: NameTest, mayRunOn: boolean): Token {
  const mayBeInside = (character: string): boolean =>
    isWordCharacter(character) || ['a_a', 'A_a', 'A_A'].some((name) => accepts(name.replace('_', character)));
  return (text, from) => {
    const ends: number[] = [];
    for (let end = from + 1; end <= text.length && mayBeInside(text[end - 1]); end++)
      if ((mayRunOn || !splitsAWord(text, end)) && accepts(text.slice(from, end))) ends.push(end);
    return ends;
  };
}

/** `slots` has for each placeholder a head of the grammar, or the names that it takes. */
export function ruleOf<Values>(
  head: string,
  template: string,
  slots: Partial<Record<string, string | NameTest>>,
  build: (values: Values, offset: number) => unknown,
): Rule {
  const parts = splitTemplate(template);
  const symbols: (string | Token)[] = [];
  const names: (string | undefined)[] = [];
  parts.forEach((part, index) => {
    const isPlaceholder = index % 2 === 1;
    const slot = isPlaceholder ? slots[part] : undefined;
    if (!isPlaceholder && part.trim() === '') return;
    names.push(slot && part);
    if (typeof slot === 'function') symbols.push(nameToken(slot, isWordCharacter(parts[index + 1][0])));
    else
      symbols.push(
        slot ?? literal(isPlaceholder ? `{${part}}` : part, index + 1 < parts.length && !/\s$/.test(part)),
      );
  });
  return {
    head,
    symbols,
    build: (values, offset) =>
      build(Object.fromEntries(names.map((name, index) => [name, values[index]])) as Values, offset),
  };
}

/** One or more of `item`, as an array. */
export const listRules = (head: string, item: string, separator = ''): Rule[] => [
  { head, symbols: [item], build: (values) => values },
  ruleOf<{ left: unknown[]; right: unknown }>(
    head,
    `{left}${separator} {right}`,
    { left: head, right: item },
    ({ left, right }) => (left.push(right), left),
  ),
];
