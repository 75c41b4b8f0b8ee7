/**
 * Formulae that are built towards a verdict, so that their parts matter: a true conjunction has two true parts, and a
 * false one a single false part. Variables may still turn the verdict, which an oracle gives afterwards.
 */
import { freeVariables } from '../spec/binding';
import { and, box, conjunction, diamond, disjunction, FALSE, nu, or, TRUE } from '../spec/formula';
import type { Action, Direction, Formula } from '../spec/terms';
import { actionOf, DIRECTIONS, variable } from '../spec/terms';
import type { GraphNode } from './graph';
import { nodesOf } from './graph';
import type { RandomSource } from './random-source';

const MOST_FIXPOINTS = 4;

interface Aim {
  readonly verdict: boolean;
  readonly state: GraphNode;
  /** The variables that may occur, and those that may once a modality has been passed. */
  readonly guarded: readonly string[];
  readonly waiting: readonly string[];
}

class FormulaBuilder {
  private fixpoints = 0;
  /** Closed formulae that have been built, to be asked again of other states. */
  private readonly closed: Formula[] = [];
  private readonly actions: Action[];

  constructor(
    private readonly random: RandomSource,
    root: GraphNode,
  ) {
    this.actions = nodesOf(root).flatMap(({ kind, edges }) =>
      edges.map(({ label }) => actionOf(kind as Direction, label)),
    );
    this.actions.push(...DIRECTIONS.map((kind) => actionOf(kind, this.actions.at(0)?.slice(1) ?? 'a')));
  }

  build(budget: number, aim: Aim): Formula {
    if (budget <= 0) return this.leaf(aim);
    const mayBind = Number(this.fixpoints < MOST_FIXPOINTS);
    const formula = this.random
      .weighted<(budget: number, aim: Aim) => Formula>([
        [5, this.modality],
        [4, this.connective],
        [2 * mayBind, this.fixpoint],
        [budget >= 2 ? 3 * mayBind : 0, this.alongPaths],
      ])
      .call(this, budget, aim);
    if (formula.kind === 'nu' && freeVariables(formula).size === 0) this.closed.push(formula);
    return formula;
  }

  private leaf({ verdict, state, guarded }: Aim): Formula {
    const { random, closed } = this;
    if (guarded.length > 0 && random.chance(0.6)) return variable(random.pick(guarded));
    if (closed.length > 0 && random.chance(0.4)) return closed.splice(random.int(0, closed.length - 1), 1)[0];
    if (random.chance(0.4)) return verdict ? TRUE : FALSE;
    const action = random.pick(this.actions);
    const isPossible = state.edges.some(({ label }) => actionOf(state.kind as Direction, label) === action);
    return isPossible === verdict ? diamond(action, TRUE) : box(action, FALSE);
  }

  private modality(
    budget: number,
    { verdict, state, guarded, waiting }: Aim,
    edge = this.random.pick(state.edges),
  ): Formula {
    const { random } = this;
    const inner = { verdict, state: edge?.to ?? state, guarded: [...guarded, ...waiting], waiting: [] };
    if (edge && random.chance(0.9))
      return random.pick([box, diamond])(
        actionOf(state.kind as Direction, edge.label),
        this.build(budget - 1, inner),
      );
    return (verdict ? box : diamond)(
      random.pick(this.actions),
      this.build(Math.min(budget - 1, 1), { ...inner, verdict: !verdict }),
    );
  }

  private connective(budget: number, aim: Aim): Formula {
    const { random } = this;
    const { verdict, state } = aim;
    const needsBoth = random.chance(0.65);
    const verdicts = random.shuffle([verdict, needsBoth ? verdict : !verdict]);
    const share = random.int(0, budget - 1);
    const edges = random.chance(0.5) ? random.shuffle(state.edges) : [];
    const [one, other] = [share, budget - 1 - share].map((part, at) =>
      edges.length > 1
        ? this.modality(part, { ...aim, verdict: verdicts[at] }, edges[at])
        : this.build(part, { ...aim, verdict: verdicts[at] }),
    );
    return (needsBoth === verdict ? and : or)(one, other);
  }

  private fixpoint(budget: number, aim: Aim): Formula {
    const name = `v${++this.fixpoints}`;
    return nu(name, this.build(budget, { ...aim, waiting: [...aim.waiting, name] }));
  }

  /** Something holds along all paths or along one, or until they end. It is then asked of many states, which depend on each other. */
  private alongPaths(budget: number, aim: Aim): Formula {
    const { random } = this;
    const name = `v${++this.fixpoints}`;
    const actions = random
      .shuffle([...new Set(this.actions.slice(0, -2))])
      .slice(0, random.pick([1, 1, 2, 4]));
    const [connect, modality] = random.pick([
      [conjunction, box],
      [disjunction, diamond],
    ] as const);
    const steps = connect(actions.map((action) => modality(action, variable(name))));
    if (budget <= 2 && random.chance(0.5)) return nu(name, steps);
    const here = this.build(budget - 3, {
      ...aim,
      verdict: random.chance(0.7),
      waiting: [...aim.waiting, name],
    });
    const [one, other] = random.shuffle([here, steps]);
    return nu(name, random.pick([and, or])(one, other));
  }
}

/** A closed formula of about `size` operators, about the type that starts at `state`. */
export const drawAimedFormula = (random: RandomSource, state: GraphNode, size: number): Formula =>
  new FormulaBuilder(random, state).build(size, {
    verdict: random.chance(0.5),
    state,
    guarded: [],
    waiting: [],
  });
