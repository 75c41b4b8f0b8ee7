/** Two sides, in the checker's order and names, as it gets them. */
import type { Spellings } from '../../generators/names/spelling';
import type { Pair } from '../../spec/question';
import { SIDES } from '../../spec/question';
import type { Sides } from '../../spec/sides';
import { hasMessages } from '../../spec/sides';
import type { SyntaxName } from '../../spec/syntax/print';
import { printEquations, printTerm } from '../../spec/syntax/print';
import { automatonPrinter } from '../../spec/syntax/print-automaton';
import type { Templates } from '../../spec/syntax/templates';
import { filledTemplate, templatePrinter } from '../../spec/syntax/templates';
import type { Equation, Term } from '../../spec/terms';
import { equationsFor, inOneTable } from './equation-table';

/** The fields of a request that hold the question. */
export interface SentValues extends Pair<Term | string> {
  readonly equations?: readonly Equation[] | string;
}

export interface Writer {
  /** For a checker in this process. Sides that are equations hold the same list. */
  terms(pair: Pair, sides: Sides): Pair;
  /** Each side whole, as text. */
  texts(pair: Pair, sides: Sides): Pair<string>;
  /** The text of the one list of equations, and each side as a reference into it. */
  references?(pair: Pair, sides: Sides): Pair<string> & { readonly equations: string };
  /** The sides as they stand in a JSON document. */
  values(pair: Pair, sides: Sides): SentValues;
}

type Print = (term: Term) => string;

function treeWriter(print: Print, isJson: boolean): Writer {
  const texts = ({ left, right }: Pair): Pair<string> => ({ left: print(left), right: print(right) });
  return { terms: (pair) => pair, texts, values: isJson ? (pair) => pair : texts };
}

function equationWriter(
  print: Print,
  printAll: (equations: readonly Equation[]) => string,
  isJson: boolean,
  spellings: Spellings,
): Writer {
  const references: NonNullable<Writer['references']> = (pair, sides) => {
    const { equations, left, right } = inOneTable(pair, sides, spellings);
    return { equations: printAll(equations), left: print(left), right: print(right) };
  };
  return {
    references,
    values: isJson ? (pair, sides) => inOneTable(pair, sides, spellings) : references,
    terms(pair, sides) {
      const table = inOneTable(pair, sides, spellings);
      const [left, right] = [table.left, table.right].map((term) =>
        term.kind === 'var' ? { ...term, equations: table.equations } : term,
      );
      return { left, right };
    },
    texts(pair, sides) {
      const table = inOneTable(pair, sides, spellings);
      const [left, right] = SIDES.map((side) => {
        const equations = equationsFor(side, table, sides);
        return equations ? printAll(equations) : print(table[side]);
      });
      return { left, right };
    },
  };
}

function templateWriter(templates: Templates, spellings: Spellings): Writer {
  const print = templatePrinter(templates);
  const { definition, definitionSeparator, edge } = templates;
  if (definition) {
    const printAll = (equations: readonly Equation[]): string =>
      equations
        .map(({ name, type }) => filledTemplate(definition, { name, type: print(type) }))
        .join(definitionSeparator);
    return equationWriter(print, printAll, false, spellings);
  }
  if (!edge) return treeWriter(print, false);
  const printAutomaton = automatonPrinter(templates);
  const texts: Writer['texts'] = (pair, sides) => {
    const [left, right] = SIDES.map((side) =>
      (hasMessages(sides, side) ? printAutomaton : print)(pair[side]),
    );
    return { left, right };
  };
  return { terms: (pair) => pair, texts, values: texts };
}

/** `isJson` says that the checker takes terms, and not text. */
export function writerOf(syntax: SyntaxName | Templates, isJson: boolean, spellings: Spellings): Writer {
  if (typeof syntax === 'object') return templateWriter(syntax, spellings);
  if (syntax === 'equations') return equationWriter(printTerm, printEquations, isJson, spellings);
  return treeWriter((term) => printTerm(term, syntax), isJson);
}
