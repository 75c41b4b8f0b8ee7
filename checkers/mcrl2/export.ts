/** Types and formulae in mCRL2's input languages. Every name is escaped, so none can collide or be a keyword. */
import { renameBinders } from '../../spec/binding';
import { positions } from '../../spec/positions';
import { identifierOf } from '../../spec/syntax/action-names';
import { render } from '../../spec/syntax/render';
import type { Action, Formula, SessionType } from '../../spec/terms';
import type { State } from '../term-automaton';
import { automatonOf } from '../term-automaton';

/** mCRL2 gives no verdict on a formula with an undeclared action, so `alphabet` must cover the formula's too. */
export function mcrl2Declarations(alphabet: readonly Action[]): string {
  return alphabet.length === 0 ? '' : `act ${alphabet.map((action) => identifierOf(action)).join(', ')};\n`;
}

/** A `.mcrl2` model, one process a state. `end` is `delta`, since a process that finishes still takes a step. */
export function mcrl2Model(type: SessionType, alphabet: readonly Action[]): string {
  const { initial, states } = automatonOf(positions(type));
  const body = ({ edges }: State): string =>
    [...edges].map(([action, next]) => `${identifierOf(action)} . State${next.place}`).join(' + ') || 'delta';
  const equations = states.map((state) => `proc State${state.place} = ${body(state)};\n`);
  return `${mcrl2Declarations(alphabet)}${equations.join('')}init State${initial.place};\n`;
}

/** The transition system in the Aldebaran format, `.aut`. */
export function autModel(type: SessionType): string {
  const { states } = automatonOf(positions(type));
  const numbers = new Map(states.map((state, number) => [state, number]));
  const lines = states.flatMap(({ edges, role }, from) =>
    [...edges].map(([action, next]) => `(${from},"${identifierOf(action, role)}",${numbers.get(next)})\n`),
  );
  return `des (0,${lines.length},${states.length})\n${lines.join('')}`;
}

function expandFormula(formula: Formula): (string | Formula)[] {
  switch (formula.kind) {
    case 'true':
    case 'false':
      return [formula.kind];
    case 'and':
    case 'or':
      return ['(', formula.left, formula.kind === 'and' ? ' && ' : ' || ', formula.right, ')'];
    case 'box':
      return [`[${identifierOf(formula.action)}]`, formula.body];
    case 'diamond':
      return [`<${identifierOf(formula.action)}>`, formula.body];
    case 'box-except':
      return [
        formula.actions.length
          ? `[!(${formula.actions.map((action) => identifierOf(action)).join(' || ')})]`
          : '[true]',
        formula.body,
      ];
    case 'nu':
      return [`(nu ${formula.name} . `, formula.body, ')'];
    case 'var':
      return [formula.name];
  }
}

/** A `.mcf` formula. Fixpoint variables are renumbered, dummy ones included. */
export function mcfFormula(formula: Formula): string {
  const numbered = renameBinders(formula, (_, ordinal) => `X${ordinal}`);
  return `${render(numbered, expandFormula)}\n`;
}
