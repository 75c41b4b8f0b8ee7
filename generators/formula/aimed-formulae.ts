/**
 * Formulae that are built towards a verdict, so that their parts matter: a true conjunction has two true parts, and a
 * false one a single false part. Variables may still turn the verdict, which an oracle gives afterwards.
 */
import { freeVariables } from '../../spec/binding';
import { and, box, conjunction, diamond, disjunction, FALSE, nu, or, TRUE } from '../../spec/formula';
import type { Action, Direction, Formula } from '../../spec/terms';
import { actionOf, DIRECTIONS, variable } from '../../spec/terms';
import type { Edge, GraphNode } from '../graph';
import { nodesOf } from '../graph';
import type { RandomSource } from '../random/random-source';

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
  /** Those of the type, once for each edge. `actions` has one more in each direction, which may be impossible. */
  private readonly ownActions: Action[];
  private readonly actions: Action[];

  constructor(
    private readonly random: RandomSource,
    root: GraphNode,
  ) {
    this.ownActions = nodesOf(root).flatMap(({ kind, edges }) =>
      edges.map(({ label }) => actionOf(kind as Direction, label)),
    );
    const label = this.ownActions.at(0)?.slice(1) ?? 'a';
    this.actions = [...this.ownActions, ...DIRECTIONS.map((kind) => actionOf(kind, label))];
  }

  build(budget: number, aim: Aim): Formula {
    if (budget <= 0) return this.leaf(aim);
    const mayBind = Number(this.fixpoints < MOST_FIXPOINTS);
    const formula = this.random
      .weighted<(budget: number, aim: Aim) => Formula>([
        [5, this.modality],
        [4, this.connective],
        [4 * mayBind, this.fixpoint],
        [budget >= 2 ? 3 * mayBind : 0, this.alongPaths],
      ])
      .call(this, budget, aim);
    if (formula.kind === 'nu' && freeVariables(formula).size === 0) this.closed.push(formula);
    return formula;
  }

  private leaf({ verdict, state, guarded, waiting }: Aim): Formula {
    const { random, closed } = this;
    if (guarded.length > 0 && random.chance(0.5)) return variable(random.pick(guarded));
    if (waiting.length > 0 && random.chance(0.6))
      return this.stepsTo(random.pick([...guarded, ...waiting]), state, random.int(1, 3));
    if (closed.length > 0 && random.chance(0.4)) return closed.splice(random.int(0, closed.length - 1), 1)[0];
    if (random.chance(0.25)) return verdict ? TRUE : FALSE;
    const action = random.pick(this.actions);
    const isPossible = state.edges.some(({ label }) => actionOf(state.kind as Direction, label) === action);
    return isPossible === verdict ? diamond(action, TRUE) : box(action, FALSE);
  }

  /** One variable at several distances makes the verdicts on states depend on each other in many ways. */
  private stepsTo(name: string, state: GraphNode, steps: number): Formula {
    const { random } = this;
    if (steps === 0) return variable(name);
    const onward = state.edges.filter(({ to }) => to.kind !== 'end');
    const edge = random.pick(onward.length > 0 ? onward : state.edges) as Edge | undefined;
    const action = edge ? actionOf(state.kind as Direction, edge.label) : random.pick(this.actions);
    return random.pick([box, diamond])(action, this.stepsTo(name, edge?.to ?? state, steps - 1));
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

  /** Connectives, and now and then a fixpoint, straight down to the leaves. */
  private combination(budget: number, aim: Aim): Formula {
    const { random } = this;
    if (budget <= 0) return this.leaf(aim);
    if (this.fixpoints < MOST_FIXPOINTS && random.chance(0.15)) return this.fixpoint(budget, aim);
    const share = random.int(0, budget - 1);
    const part = (size: number): Formula => this.combination(size, { ...aim, verdict: random.chance(0.5) });
    return random.pick([and, or])(part(share), part(budget - 1 - share));
  }

  fixpoint(budget: number, aim: Aim): Formula {
    const name = `v${++this.fixpoints}`;
    const inner = { ...aim, waiting: [...aim.waiting, name] };
    return nu(
      name,
      this.random.chance(0.5) ? this.combination(Math.min(budget, 5), inner) : this.build(budget, inner),
    );
  }

  /** Something holds along all paths or along one, or until they end. It is then asked of many states, which depend on each other. */
  private alongPaths(budget: number, aim: Aim): Formula {
    const { random } = this;
    const name = `v${++this.fixpoints}`;
    const actions = random.shuffle([...new Set(this.ownActions)]).slice(0, random.pick([1, 1, 2, 4]));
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
export function drawAimedFormula(
  random: RandomSource,
  state: GraphNode,
  size: number,
  isFixpoint = false,
): Formula {
  const builder = new FormulaBuilder(random, state);
  const aim = { verdict: random.chance(0.5), state, guarded: [], waiting: [] };
  return isFixpoint ? builder.fixpoint(size, aim) : builder.build(size, aim);
}
