/** What a judgement asks of two places, looking no further than their own constructors. */
import { match } from 'ts-pattern';
import type { Judgement, Step } from '../../spec/certificate';
import type { Position } from '../../spec/positions';
import { branchPlaces, head } from '../../spec/positions';
import type { Side, Variance } from '../../spec/question';
import { payloadOrder, SIDES } from '../../spec/question';
import type { Direction } from '../../spec/terms';
import { haveSameRole, isChoice, opposite } from '../../spec/terms';

export interface Goal {
  readonly left: Position;
  readonly right: Position;
  readonly judgement: Judgement;
}

export type Clash =
  | { readonly cause: 'constructors' }
  | { readonly cause: 'role' }
  | { readonly cause: 'label'; readonly label: string; readonly onlyOn: 'left' | 'right' }
  | { readonly cause: 'payload'; readonly label: string };

export type Premise = Goal & { readonly step: Step };

const converse = (judgement: Judgement): Judgement => (judgement === 'subtype' ? 'supertype' : 'subtype');

function premise(step: Step, left: Position, right: Position, judgement: Judgement): Premise {
  return { step, left: head(left), right: head(right), judgement };
}

/** What a judgement asks of two choices, given the direction of the left one. */
interface ChoiceRule {
  readonly rightKind: Direction;
  /** The sides whose labels must all be on the other side. */
  readonly included: readonly Side[];
  readonly payloads: Judgement;
}

function choiceRule(judgement: Judgement, kind: Direction, variance: Variance): ChoiceRule {
  const [leftIfSending, rightIfSending] = kind === 'send' ? SIDES : SIDES.toReversed();
  const payloads = { below: judgement, above: converse(judgement), both: 'equivalent' } as const;
  const byVariance = payloads[payloadOrder(variance, kind)];
  // The expected type is safe against the other end of the sent one exactly when it is a subtype of the sent one.
  const expectedBelowSent = kind === 'send' ? 'supertype' : 'subtype';
  return match(judgement)
    .returnType<ChoiceRule>()
    .with('subtype', () => ({ rightKind: kind, included: [leftIfSending], payloads: byVariance }))
    .with('supertype', () => ({ rightKind: kind, included: [rightIfSending], payloads: byVariance }))
    .with('equivalent', () => ({ rightKind: kind, included: SIDES, payloads: 'equivalent' }))
    .with('dual', () => ({ rightKind: opposite(kind), included: SIDES, payloads: 'equivalent' }))
    .with('safe', () => ({
      rightKind: opposite(kind),
      included: [leftIfSending],
      payloads: expectedBelowSent,
    }))
    .exhaustive();
}

const knownRules: Partial<Record<Variance, Partial<Record<Judgement, Record<Direction, ChoiceRule>>>>> = {};

/** There are few, and a large simulation asks for them at every pair. */
function knownRule(judgement: Judgement, kind: Direction, variance: Variance): ChoiceRule {
  const rules = (knownRules[variance] ??= {});
  rules[judgement] ??= {
    send: choiceRule(judgement, 'send', variance),
    receive: choiceRule(judgement, 'receive', variance),
  };
  return rules[judgement][kind];
}

function choicePremises(
  { left, right, judgement }: Goal,
  { included, payloads }: ChoiceRule,
): Premise[] | Clash {
  const [lefts, rights] = [branchPlaces(left), branchPlaces(right)];
  for (const label of included.includes('right') ? rights.keys() : []) {
    if (!lefts.has(label)) return { cause: 'label', label, onlyOn: 'right' };
  }
  const premises: Premise[] = [];
  for (const [label, one] of lefts) {
    const other = rights.get(label);
    if (!other && included.includes('left')) return { cause: 'label', label, onlyOn: 'left' };
    if (!other) continue;
    if (!one.payload !== !other.payload) return { cause: 'payload', label };
    premises.push(premise({ label }, one.next, other.next, judgement));
    if (one.payload && other.payload)
      premises.push(premise({ label, into: 'payload' }, one.payload, other.payload, payloads));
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
  if (!isChoice(t)) return { cause: 'constructors' };
  const rule = knownRule(judgement, t.kind, variance);
  if (!isChoice(u) || u.kind !== rule.rightKind) return { cause: 'constructors' };
  return haveSameRole(t, u) ? choicePremises(goal, rule) : { cause: 'role' };
}
