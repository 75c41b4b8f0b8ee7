/** Questions about a session type and a formula. */
import { actionsOf } from '../../spec/alphabet';
import { characteristicFormula } from '../../spec/characteristic';
import { box, conjunction, diamond, disjunction } from '../../spec/formula';
import type { Formula } from '../../spec/terms';
import { actionOf, DIRECTIONS } from '../../spec/terms';
import { formulaEffort } from '../features/effort';
import type { QuestionForm } from '../form';
import { formulae } from '../listed/enumerate';
import { labelsOf, plainLabel } from '../names/names';
import { choiceAmong, SMALL_SESSION_TYPES } from '../session/form';

/** A characteristic formula forbids each action of its alphabet at every choice, which only a few labels can afford. */
const MOST_LABELS = 8;

export const A_TYPE_AND_A_FORMULA: QuestionForm = {
  traits: [],
  editedSides: ['left', 'right', 'right', 'right'],
  listed: { left: SMALL_SESSION_TYPES, right: formulae(['!a', '?a', '!b']) },
  translated(_, { left, right }) {
    const alphabet = labelsOf({ left, right }).length <= MOST_LABELS ? actionsOf(left, right) : [];
    return { left, right: characteristicFormula(right, 'receive', alphabet) };
  },
  joined(random, pairs, isTrue) {
    const connect = isTrue(pairs[0]) ? conjunction : disjunction;
    const parts = pairs.map(({ right }) => right as Formula);
    if (pairs.every(({ left }) => left === pairs[0].left))
      return { left: pairs[0].left, right: connect(parts) };
    const [kind, modality] = [random.pick(DIRECTIONS), random.pick([box, diamond])];
    return {
      left: choiceAmong(kind, pairs, 'left'),
      right: connect(parts.map((part, at) => modality(actionOf(kind, plainLabel(at)), part))),
    };
  },
  effortOf: formulaEffort,
};
