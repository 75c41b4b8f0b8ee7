/** Every judgement's rules as two look-up tables, indexed by judgement and constructors. */
import type { Judgement } from '../../spec/certificate';
import { JUDGEMENTS } from '../../spec/certificate';
import type { Variance } from '../../spec/question';
import { payloadOrder } from '../../spec/question';
import type { Direction } from '../../spec/terms';
import { opposite } from '../../spec/terms';
import { KINDS } from './compile';

/** What two states must satisfy; the last three compare their sets of labels. */
export const RULE = { clash: 0, done: 1, leftInRight: 2, rightInLeft: 3, same: 4 } as const;

type Kind = keyof typeof KINDS;
const ALL_KINDS = Object.keys(KINDS) as Kind[];

interface ChoiceRule {
  /** Whether a send on the left meets a receive on the right. */
  readonly isOpposite: boolean;
  /** The rule for labels if the left sends, and if it receives. */
  readonly labels: Record<Direction, number>;
  /** What two payloads owe if the left sends, and if it receives. Without it, the variance says. */
  readonly payloads?: Record<Direction, Judgement>;
}

const FEWER_SENDS = { send: RULE.leftInRight, receive: RULE.rightInLeft };
const SAME_LABELS = { send: RULE.same, receive: RULE.same };
const EQUAL_PAYLOADS = { send: 'equivalent', receive: 'equivalent' } as const;

const CHOICE_RULES: Record<Judgement, ChoiceRule> = {
  subtype: { isOpposite: false, labels: FEWER_SENDS },
  supertype: { isOpposite: false, labels: { send: RULE.rightInLeft, receive: RULE.leftInRight } },
  equivalent: { isOpposite: false, labels: SAME_LABELS, payloads: EQUAL_PAYLOADS },
  dual: { isOpposite: true, labels: SAME_LABELS, payloads: EQUAL_PAYLOADS },
  safe: { isOpposite: true, labels: FEWER_SENDS, payloads: { send: 'supertype', receive: 'subtype' } },
};

const isDirection = (kind: Kind): kind is Direction => kind === 'send' || kind === 'receive';

function ruleFor(judgement: Judgement, left: Kind, right: Kind): number {
  const [lower, upper] = judgement === 'supertype' ? [right, left] : [left, right];
  if (lower === 'bot' || upper === 'top' || (left === 'end' && right === 'end')) return RULE.done;
  if (left === 'sort' || left === 'arrow') return left === right ? RULE.same : RULE.clash;
  if (!isDirection(left)) return RULE.clash;
  const { isOpposite, labels } = CHOICE_RULES[judgement];
  return right === (isOpposite ? opposite(left) : left) ? labels[left] : RULE.clash;
}

function carriedJudgement(judgement: Judgement, left: Kind, variance: Variance): Judgement {
  const { payloads } = CHOICE_RULES[judgement];
  if (payloads && isDirection(left)) return payloads[left];
  // An arrow carries its argument, which is compared the other way round.
  const order = isDirection(left) ? payloadOrder(variance, left) : 'above';
  if (order === 'both') return 'equivalent';
  return (order === 'below') === (judgement === 'subtype') ? 'subtype' : 'supertype';
}

function table(entry: (judgement: Judgement, left: Kind, right: Kind) => number): Uint8Array {
  const entries = new Uint8Array(JUDGEMENTS.length << 6);
  JUDGEMENTS.forEach((judgement, index) => {
    for (const left of ALL_KINDS) {
      for (const right of ALL_KINDS)
        entries[(index << 6) | (KINDS[left] << 3) | KINDS[right]] = entry(judgement, left, right);
    }
  });
  return entries;
}

/** Indexed by `judgement << 6 | leftKind << 3 | rightKind`. */
export const RULES = table(ruleFor);

const carriedTables: Partial<Record<Variance, Uint8Array>> = {};

/** The judgement that two payloads owe, indexed like `RULES`. */
export function carriedJudgements(variance: Variance): Uint8Array {
  return (carriedTables[variance] ??= table((judgement, left) =>
    JUDGEMENTS.indexOf(carriedJudgement(judgement, left, variance)),
  ));
}
