/** Pairs whose verdict changes if two names of a set are taken for one. Chance would seldom do that, so the sets take turns. */
import type { Pair } from '../../spec/question';
import type { Branch, Direction, SessionType } from '../../spec/terms';
import { DIRECTIONS, END, isChoice, message, rec, variable } from '../../spec/terms';
import { rewrite, withRole } from '../../spec/traversal';
import { allAwkwardSets, SEPARATORS } from '../names/name-sets';
import { plainVariable } from '../names/names';
import { inEitherOrder } from '../options';
import type { RandomSource } from '../random/random-source';

type Form = (random: RandomSource, kind: Direction, names: readonly string[]) => Pair<SessionType>;

const choiceOf = (kind: Direction, labels: readonly string[]): SessionType => ({
  kind,
  branches: labels.map((label) => ({ label, next: END })),
});

/** A binder for each variable, one message apart, and then a choice that leads back to each under its own label. */
function backToEachBinder(
  kind: Direction,
  variables: readonly string[],
  branches: readonly Branch[],
): SessionType {
  return variables.reduceRight<SessionType>(
    (body, name, level) =>
      rec(name, level === variables.length - 1 ? body : message(kind, branches[0].label, body)),
    { kind, branches },
  );
}

/** Equal types in which every name is both a label and a variable. One side has plain variables, and its branches reversed. */
const everyNameMatters: Form = (random, kind, names) => {
  const typeWith = (variables: readonly string[]): SessionType =>
    backToEachBinder(
      kind,
      variables,
      names.map((label, at) => ({ label, next: variable(variables[at]) })),
    );
  const reversed = rewrite(typeWith(names.map((_, at) => plainVariable(at))), (term) =>
    isChoice(term) ? { ...term, branches: term.branches.toReversed() } : term,
  );
  return inEitherOrder(random, typeWith(names), reversed);
};

/** One side needs a label, and the other offers the rest, or one of them. */
const oneLabelIsMissing: Form = (random, kind, [needed, ...others]) => {
  const offered = random.chance(0.5) ? others : others.slice(0, 1);
  const [needs, offers] = [choiceOf(kind, [needed]), choiceOf(kind, offered)];
  return kind === 'send' ? { left: needs, right: offers } : { left: offers, right: needs };
};

/** The same text but for one variable. */
const oneVariableDiffers: Form = (random, kind, [outer, inner]) => {
  const [one, other] = [outer, inner].map((used) =>
    rec(outer, message(kind, 'a', rec(inner, message(kind, 'b', variable(used))))),
  );
  return inEitherOrder(random, one, other);
};

/** Different labels whose text is the same once they are joined by the mark: side by side, or one after the other. */
function joiningAlike(random: RandomSource, mark: string, form: number): Pair<SessionType> {
  const kind = random.pick(DIRECTIONS);
  const [ab, bc] = [`a${mark}b`, `b${mark}c`];
  const sideBySide = (labels: string[]): SessionType => choiceOf(kind, labels);
  const inARow = (labels: string[]): SessionType =>
    labels.reduceRight<SessionType>((next, label) => message(kind, label, next), END);
  const lists =
    form % 2 === 0
      ? [
          [ab, 'c'],
          ['a', bc],
        ]
      : [[ab], ['a', 'b']];
  const [one, other] = lists.map(form % 3 === 2 ? inARow : sideBySide);
  return inEitherOrder(random, one, other);
}

/** A path of two labels, among single labels that spell it with each mark. Only what follows the path differs. */
function pathAmongItsSpellings(
  random: RandomSource,
  marks: readonly string[],
  isFirst: boolean,
): Pair<SessionType> {
  const kind = random.pick(DIRECTIONS);
  const [usual, odd] = ['c', 'd'].map((label) => message(kind, 'c', message(kind, label)));
  const [one, other] = [usual, odd].map((last): SessionType => {
    const spellings = marks.map((mark) => ({ label: `a${mark}b`, next: usual }));
    return {
      kind,
      branches: spellings.toSpliced(isFirst ? 0 : marks.length, 0, {
        label: 'a',
        next: message(kind, 'b', last),
      }),
    };
  });
  return inEitherOrder(random, one, other);
}

const MARKS = ['', ...SEPARATORS];
const FORMS = [everyNameMatters, oneLabelIsMissing, everyNameMatters, oneVariableDiffers, oneLabelIsMissing];

export function drawWithConfusableNames(random: RandomSource, turn: number): Pair<SessionType> {
  const sets = allAwkwardSets(random, 'a', 'b');
  const perRound = sets.length + MARKS.length + 2;
  const round = Math.floor(turn / perRound);
  // From both ends of the round inwards, so that a short run gets some of each.
  const step = turn % perRound;
  const at = step % 2 === 0 ? step / 2 : perRound - (step + 1) / 2;
  // With all the marks, the choice would count as wide.
  if (at >= perRound - 2) return pathAmongItsSpellings(random, MARKS.slice(0, -1), at === perRound - 1);
  if (at >= sets.length) return joiningAlike(random, MARKS[at - sets.length], round);
  return FORMS[(round + at) % FORMS.length](random, random.pick(DIRECTIONS), random.shuffle(sets[at]));
}

/** One message, with two roles of a set, or with a role and a label that join alike. The first two of a set are the likeliest to be confused. */
export function drawWithConfusableRoles(random: RandomSource, turn: number): Pair<SessionType> {
  const sets = allAwkwardSets(random, 'p', 'q');
  const kind = random.pick(DIRECTIONS);
  const withRoleOf = (role: string, label: string): SessionType => withRole(message(kind, label), role);
  if (turn % 4 === 1) {
    const mark = MARKS[(turn >> 2) % MARKS.length];
    return inEitherOrder(random, withRoleOf(`p${mark}q`, 'a'), withRoleOf('p', `q${mark}a`));
  }
  const at = turn - ((turn + 2) >> 2);
  const [one, other] = at < sets.length ? sets[at] : random.shuffle(sets[at % sets.length]);
  return inEitherOrder(random, withRoleOf(one, 'a'), withRoleOf(other, 'a'));
}
