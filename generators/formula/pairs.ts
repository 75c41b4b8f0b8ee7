import { actionsOf } from '../../spec/alphabet';
import { characteristicFormula } from '../../spec/characteristic';
import { and, box, conjunction, diamond, disjunction, FALSE, nu, or, TRUE } from '../../spec/formula';
import { times } from '../../spec/lists';
import type { Formula, SessionType } from '../../spec/terms';
import { actionOf, asSessionType, variable } from '../../spec/terms';
import { transitions } from '../../spec/transitions';
import type { GraphNode } from '../graph';
import { graphNode, nodesOf, termOf } from '../graph';
import type { GeneratorOptions } from '../options';
import { drawContext, retry } from '../options';
import type { RandomSource } from '../random/random-source';
import { drawNearSubtypes } from '../session/pairs';
import { editNode, pickFavouringLast } from '../steps/edits';
import { varyBinders } from '../steps/graphs-to-terms';
import type { GraphContext } from '../steps/shapes';
import {
  denseGraph,
  longSequence,
  randomGraph,
  randomTree,
  singleMessages,
  wideChoice,
} from '../steps/shapes';
import { drawAimedFormula } from './aimed-formulae';

/**
 * A formula whose modalities mostly follow the type's own steps, so that its inner parts matter.
 * Every variable is under a modality; those in `free` may occur from the start.
 */
function drawFormulaAbout(
  random: RandomSource,
  type: SessionType,
  size: number,
  free: readonly string[] = [],
): Formula {
  const labels = [...actionsOf(type).map((action) => action.slice(1)), 'a'];
  let binders = 0;
  function grow(
    budget: number,
    state: SessionType,
    guarded: readonly string[],
    waiting: readonly string[],
  ): Formula {
    if (budget <= 0)
      return guarded.length > 0 && random.chance(0.6)
        ? variable(random.pick(guarded))
        : random.pick([TRUE, TRUE, FALSE]);
    const choice = random.weighted<string>([
      [5, 'modality'],
      [3, 'connective'],
      [binders < 3 ? 2 : 0, 'fixpoint'],
    ]);
    if (choice === 'fixpoint') {
      const name = `v${++binders}`;
      return nu(name, grow(budget, state, guarded, [...waiting, name]));
    }
    if (choice === 'connective') {
      const share = random.int(0, budget - 1);
      return random.pick([and, and, or])(
        grow(share, state, guarded, waiting),
        grow(budget - 1 - share, state, guarded, waiting),
      );
    }
    const steps = transitions(state);
    const stray = { action: actionOf(random.pick(['send', 'receive']), random.pick(labels)), target: state };
    const { action, target } = steps.length > 0 && random.chance(0.85) ? random.pick(steps) : stray;
    return random.pick([box, diamond])(action, grow(budget - 1, target, [...guarded, ...waiting], []));
  }
  return grow(size, type, [], free);
}

interface Satisfaction {
  readonly left: SessionType;
  readonly right: Formula;
}

/** Only to choose among drawn formulae. */
type Holds = (pair: Satisfaction) => boolean;

const SMALL_FORMULAE = { count: 9, size: 7, fixpoints: 14 };

/** Those of the formulae that have the verdict of the first, joined so that a wrong verdict on any one turns that on the whole. */
function formulaeThatAgree(drawn: readonly Formula[], left: SessionType, holds: Holds): Formula {
  const verdicts = drawn.map((right) => holds({ left, right }));
  const agreeing = drawn.filter((_, at) => verdicts[at] === verdicts[0]);
  return verdicts[0] ? conjunction(agreeing) : disjunction(agreeing);
}

/** A loop or a run of one message, in which some states have a way out as well. */
function markedRun({ random, labels: [step, exit], direction }: GraphContext, length: number): GraphNode {
  const kind = direction();
  const run = singleMessages(
    times(length, () => [kind, step]),
    random.chance(0.25) ? graphNode('end') : undefined,
  );
  for (const { edges } of run) if (random.chance(0.5)) edges.push({ label: exit, to: graphNode('end') });
  return run[0];
}

function drawModel(
  context: GraphContext,
  { size, scale }: GeneratorOptions,
): [root: GraphNode, states: number] {
  const { random } = context;
  const states = scale ? random.magnitude(17, Math.min(scale, 300)) : random.int(1, Math.ceil(size / 3));
  if (scale) {
    const [root] = random.pick([longSequence, randomTree, wideChoice])(context, states);
    editNode(context, pickFavouringLast(random, nodesOf(root)), root);
    return [root, states];
  }
  if (random.chance(0.35)) return [markedRun(context, states + 1), states];
  // With few actions, a step of the formula is possible in many states.
  const kind = context.direction();
  const narrow = random.chance(0.6)
    ? { random, labels: context.labels.slice(0, 2), direction: () => kind }
    : context;
  return [
    random.chance(0.5) ? denseGraph(narrow, states) : randomGraph(narrow, random.int(states, 2 * states)),
    states,
  ];
}

const drawAimedPair = (random: RandomSource, options: GeneratorOptions, holds: Holds): Satisfaction =>
  retry(() => {
    const context = drawContext(random, options);
    const [root, states] = drawModel(context, options);
    const term = termOf(root, 12 + 6 * states);
    if (!term) return undefined;
    const type = asSessionType(term);
    const small = (): Formula => drawAimedFormula(random, root, random.int(1, SMALL_FORMULAE.size));
    const formula = random.chance(options.size > SMALL_FORMULAE.size ? 0.5 : 0)
      ? formulaeThatAgree(times(SMALL_FORMULAE.count, small), type, holds)
      : drawAimedFormula(random, root, random.int(1, options.size));
    return varyBinders(random, context, type, formula, 'nu');
  });

/** Small fixpoints about states that all reach each other, so that the verdict on one state rests on those on the others. */
const drawFixpointsOnLoops = (random: RandomSource, options: GeneratorOptions, holds: Holds): Satisfaction =>
  retry(() => {
    const context = drawContext(random, options);
    const kind = context.direction();
    const root = denseGraph({ ...context, direction: () => kind }, random.int(3, 5));
    const term = termOf(root, 40);
    if (!term) return undefined;
    const type = asSessionType(term);
    const drawn = times(SMALL_FORMULAE.fixpoints, () => drawAimedFormula(random, root, 5, true));
    return varyBinders(random, context, type, formulaeThatAgree(drawn, type, holds), 'nu');
  });

/** A type with a formula: one that is aimed at a verdict, one drawn freely, or the characteristic formula of a type close to it. */
export function drawSatisfaction(
  random: RandomSource,
  options: GeneratorOptions,
  holds: Holds,
): Satisfaction {
  if (!options.scale && options.size > SMALL_FORMULAE.size && random.chance(0.25))
    return drawFixpointsOnLoops(random, options, holds);
  if (random.chance(options.scale ? 0.5 : 0.75)) return drawAimedPair(random, options, holds);
  const scale = options.scale && Math.min(options.scale, 300);
  const { left, right } = drawNearSubtypes(random, {
    size: Math.ceil(options.size / 2),
    awkward: options.awkward,
    scale,
  });
  const alphabet = actionsOf(left, right);
  const [type, formula] =
    alphabet.length <= 10 && (scale || random.chance(0.5))
      ? random.pick<() => [SessionType, Formula]>([
          () => [right, characteristicFormula(left, 'send', alphabet)],
          () => [left, characteristicFormula(right, 'receive', alphabet)],
        ])()
      : [left, drawFormulaAbout(random, left, random.int(1, options.size))];
  return varyBinders(random, drawContext(random, options), type, formula, 'nu');
}
