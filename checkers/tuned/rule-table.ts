/** Every relation's rules as two look-up tables, indexed by judgement and constructors. */
import type { Judgement } from '../../spec/certificate';
import { JUDGEMENTS } from '../../spec/certificate';
import type { Variance } from '../../spec/question';
import { payloadOrder } from '../../spec/question';
import { KINDS } from './compile';

/** What two states must satisfy; the last three compare their sets of labels. */
export const RULE = { clash: 0, done: 1, leftInRight: 2, rightInLeft: 3, same: 4 } as const;

type Kind = keyof typeof KINDS;
const ALL_KINDS = Object.keys(KINDS) as Kind[];

function ruleFor(judgement: Judgement, left: Kind, right: Kind): number {
  const [lower, upper] = judgement === 'supertype' ? [right, left] : [left, right];
  if (lower === 'bot' || upper === 'top' || (left === 'end' && right === 'end')) return RULE.done;
  if (left === 'sort' || left === 'arrow') return left === right ? RULE.same : RULE.clash;
  if (left !== 'send' && left !== 'receive') return RULE.clash;
  const facing = left === 'send' ? 'receive' : 'send';
  if (right !== (judgement === 'dual' || judgement === 'safe' ? facing : left)) return RULE.clash;
  if (judgement === 'equivalent' || judgement === 'dual') return RULE.same;
  return (left === 'send') === (judgement === 'supertype') ? RULE.rightInLeft : RULE.leftInRight;
}

function carriedJudgement(judgement: Judgement, left: Kind, variance: Variance): Judgement {
  if (judgement === 'equivalent' || judgement === 'dual') return 'equivalent';
  if (judgement === 'safe') return left === 'send' ? 'supertype' : 'subtype';
  const order = left === 'send' || left === 'receive' ? payloadOrder(variance, left) : 'above';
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
