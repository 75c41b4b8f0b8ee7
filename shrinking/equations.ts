/** Edits to the one list of equations that holds both sides. A state that the sides share stays shared. */
import { labelsOf } from '../generators/names/names';
import type { EquationTable } from '../spec/equations';
import { asSystem, hasEquations, systemOf, toEquations, withBinders } from '../spec/equations';
import { sum } from '../spec/lists';
import type { Question } from '../spec/question';
import { SIDES, withPair, withSide } from '../spec/question';
import type { Sides } from '../spec/sides';
import { areTwoSessionTypes, areTwoTypes } from '../spec/sides';
import { nodeCount } from '../spec/sizes';
import type { Equation, SessionType, System, Term } from '../spec/terms';
import { asSessionType, END, isChoice, variable } from '../spec/terms';
import { rewrite } from '../spec/traversal';
import { isWellFormed } from '../spec/well-formed';
import { withBranches } from './cuts';
import type { Pass } from './pass';
import { chunks, evenSample } from './pass';

/** A question whose sides fit in this many nodes each is shrunk as two trees. */
const MOST_TREE_NODES = 2000;

const tableOf = (question: Question): EquationTable =>
  toEquations([question.left, question.right].map(asSessionType));

/** Two trees with a binder for each equation, or undefined if one would be large. */
function asTrees(question: Question, { equations, starts }: EquationTable): Question | undefined {
  const [left, right] = starts.map((start) => withBinders(start, equations, MOST_TREE_NODES));
  return left && right && withPair(question, { left, right });
}

/** A question about equations as two small trees, if it can be written so. The names show which states are shared. */
export function withSmallEquationsAsTrees(question: Question, sides: Sides): Question {
  if (sides.mayBeIllFormed || !SIDES.some((side) => hasEquations(question[side]))) return question;
  return (areTwoTypes(sides) ? asTrees(question, tableOf(question)) : withTreeOnLeft(question)) ?? question;
}

export const equationsAsTrees: Pass = (question, sides) => [() => withSmallEquationsAsTrees(question, sides)];

function withTreeOnLeft(question: Question): Question | undefined {
  const { name, equations } = asSystem(asSessionType(question.left));
  const left = withBinders(name, equations, MOST_TREE_NODES);
  return left && withSide(question, 'left', left);
}

function* editedTables(
  { equations, starts }: EquationTable,
  labels: readonly string[],
): Generator<() => EquationTable> {
  const inTypes = (change: (term: Term) => Term, only?: Equation) => (): EquationTable => ({
    starts,
    equations: equations.map((equation) =>
      only && equation !== only ? equation : { ...equation, type: rewrite(equation.type, change) },
    ),
  });
  const replacing = (names: readonly string[], by: SessionType): (() => EquationTable) => {
    const replaced = new Set(names);
    return inTypes((term) => (term.kind === 'var' && replaced.has(term.name) ? by : term));
  };
  const dropping = (chunk: readonly string[], only?: Equation): (() => EquationTable) => {
    const dropped = new Set(chunk);
    return inTypes((term) => withBranches(term, dropped, () => []), only);
  };
  const names = equations.map(({ name }) => name);
  for (const chunk of chunks(labels, 8)) yield dropping(chunk);
  for (const chunk of chunks(names, 8))
    for (const by of [END, ...starts.map(variable)]) yield replacing(chunk, by);
  for (const equation of evenSample(equations, 24)) {
    const own = labelsOf({ left: equation.type, right: END });
    for (const chunk of chunks(own, 4)) yield dropping(chunk, equation);
    for (const label of evenSample(own, 4))
      yield inTypes(
        (term) => (isChoice(term) && term.branches.find((branch) => branch.label === label)?.next) || term,
        equation,
      );
  }
  const few = evenSample(names, 5);
  for (const left of few) for (const right of few) yield () => ({ equations, starts: [left, right] });
}

/** For sides that are equations, or trees that have a state in common. */
export const equationEdits: Pass = function* (question, sides) {
  if (!areTwoSessionTypes(sides)) return;
  const areTrees = !SIDES.some((side) => hasEquations(question[side]));
  if (areTrees && nodeCount(question.left) + nodeCount(question.right) > 200) return;
  const table = tableOf(question);
  const systemsOf = ({ equations, starts }: EquationTable): System[] =>
    starts.map((start) => systemOf(start, equations));
  if (areTrees && sum(systemsOf(table), ({ equations }) => equations.length) === table.equations.length)
    return;
  for (const edit of editedTables(table, labelsOf(question))) {
    yield () => {
      const edited = edit();
      const [left, right] = systemsOf(edited);
      if (!isWellFormed(left) || !isWellFormed(right)) return undefined;
      return areTrees ? asTrees(question, edited) : withPair(question, { left, right });
    };
  }
};
