/** The forms of question about session types alone. */
import type { Pair, Side } from '../../spec/question';
import { SIDES } from '../../spec/question';
import type { Choice, Direction } from '../../spec/terms';
import { asSessionType, DIRECTIONS, END } from '../../spec/terms';
import { pairEffort } from '../features/effort';
import type { QuestionForm } from '../form';
import { sessionTypes } from '../listed/enumerate';
import { plainLabel } from '../names/names';
import { TRAITS } from '../options';
import { withBreach } from './ill-formed';
import { drawNearSubtypes, drawPlainType } from './pairs';

const LABELS = ['a', 'b'];
export const SMALL_SESSION_TYPES = sessionTypes({ labels: LABELS });

/** A choice with a branch for one side of each pair. */
export const choiceAmong = (kind: Direction, pairs: readonly Pair[], side: Side): Choice => ({
  kind,
  branches: pairs.map((pair, at) => ({ label: plainLabel(at), next: asSessionType(pair[side]) })),
});

export const TWO_SESSION_TYPES: QuestionForm = {
  traits: TRAITS,
  editedSides: SIDES,
  listed: { left: SMALL_SESSION_TYPES, right: SMALL_SESSION_TYPES },
  drawTwin: (random, options) =>
    options.sorts || options.payloads || options.roles
      ? drawNearSubtypes(random, options).left
      : drawPlainType(random, options),
  translated: (_, pair) => pair,
  joined(random, pairs) {
    const kind = random.pick(DIRECTIONS);
    return { left: choiceAmong(kind, pairs, 'left'), right: choiceAmong(kind, pairs, 'right') };
  },
  effortOf: pairEffort,
};

/** It is ill-formed about half of the time. */
export const ONE_SESSION_TYPE: QuestionForm = {
  traits: TRAITS,
  editedSides: ['left'],
  listed: { left: sessionTypes({ labels: LABELS, free: ['z'] }), right: (size) => (size === 1 ? [END] : []) },
  translated: (random, { left }) => ({
    left: random.chance(0.5) ? withBreach(random, left) : left,
    right: END,
  }),
  joined: (random, pairs) => ({ left: choiceAmong(random.pick(DIRECTIONS), pairs, 'left'), right: END }),
  effortOf: () => undefined,
};
