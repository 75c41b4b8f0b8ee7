/** What a judgement asks of two places, looking no further than their own constructors. */
import type { Judgement, Step } from '../../spec/certificate';
import type { Position } from '../../spec/positions';
import { branchPlaces, head } from '../../spec/positions';
import type { Variance } from '../../spec/question';
import { payloadOrder } from '../../spec/question';
import type { Direction } from '../../spec/terms';
import { isChoice } from '../../spec/terms';

export interface Goal {
  readonly left: Position;
  readonly right: Position;
  readonly judgement: Judgement;
}

export type Clash =
  | { readonly cause: 'constructors' }
  | { readonly cause: 'label'; readonly label: string; readonly onlyOn: 'left' | 'right' }
  | { readonly cause: 'payload'; readonly label: string };

export type Premise = Goal & { readonly step: Step };

const converse = (judgement: Judgement): Judgement => (judgement === 'subtype' ? 'supertype' : 'subtype');

function premise(step: Step, left: Position, right: Position, judgement: Judgement): Premise {
  return { step, left: head(left), right: head(right), judgement };
}

function payloadJudgement(judgement: Judgement, leftKind: Direction, variance: Variance): Judgement {
  // The expected type is safe against the other end of the sent one exactly when it is a subtype of the sent one.
  if (judgement === 'safe') return leftKind === 'send' ? 'supertype' : 'subtype';
  const order = payloadOrder(variance, leftKind);
  if (judgement === 'equivalent' || judgement === 'dual' || order === 'both') return 'equivalent';
  return order === 'below' ? judgement : converse(judgement);
}

function choicePremises(
  { left, right, judgement }: Goal,
  leftKind: Direction,
  variance: Variance,
): Premise[] | Clash {
  const [lefts, rights] = [branchPlaces(left), branchPlaces(right)];
  const exact = judgement === 'equivalent' || judgement === 'dual';
  const leftIsIncluded = (leftKind === 'send') !== (judgement === 'supertype');
  for (const label of exact || !leftIsIncluded ? rights.keys() : []) {
    if (!lefts.has(label)) return { cause: 'label', label, onlyOn: 'right' };
  }
  const premises: Premise[] = [];
  for (const [label, one] of lefts) {
    const other = rights.get(label);
    if (!other && (exact || leftIsIncluded)) return { cause: 'label', label, onlyOn: 'left' };
    if (!other) continue;
    if (!one.payload !== !other.payload) return { cause: 'payload', label };
    premises.push(premise({ label }, one.next, other.next, judgement));
    if (!one.payload || !other.payload) continue;
    premises.push(
      premise(
        { label, into: 'payload' },
        one.payload,
        other.payload,
        payloadJudgement(judgement, leftKind, variance),
      ),
    );
  }
  return premises;
}

export function premisesOf(goal: Goal, variance: Variance): Premise[] | Clash {
  const { left, right, judgement } = goal;
  const [t, u] = [left.term, right.term];
  const [lower, upper] = judgement === 'supertype' ? [u, t] : [t, u];
  if (lower.kind === 'bot' || upper.kind === 'top' || (t.kind === 'end' && u.kind === 'end')) return [];
  if (t.kind === 'sort' && u.kind === 'sort' && t.name === u.name) return [];
  if (t.kind === 'arrow' && u.kind === 'arrow') {
    return [
      premise({ into: 'from' }, left.children[0], right.children[0], converse(judgement)),
      premise({ into: 'to' }, left.children[1], right.children[1], judgement),
    ];
  }
  const facing = judgement === 'dual' || judgement === 'safe';
  if (isChoice(t) && isChoice(u) && (t.kind !== u.kind) === facing)
    return choicePremises(goal, t.kind, variance);
  return { cause: 'constructors' };
}
