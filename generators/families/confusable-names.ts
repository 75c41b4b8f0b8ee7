/** Pairs whose verdict changes if two names are taken for one, or if names are joined into one text. */
import type { Pair, Question } from '../../spec/question';
import type { Branch, Direction, SessionType, Sort } from '../../spec/terms';
import { actionOf, DIRECTIONS, END, message, rec, variable } from '../../spec/terms';
import { withRole } from '../../spec/traversal';
import { allAwkwardSets, SEPARATORS } from '../names/name-sets';
import { plainVariable } from '../names/names';
import { inEitherOrder } from '../options';
import { amongRelatedPairs, twins } from '../steps/placing';
import type { Turn, Variant } from './family';
import { translated } from './family';

const MARKS = ['', ...SEPARATORS];

const sideBySide = (kind: Direction, labels: readonly string[], payload?: Sort): SessionType => ({
  kind,
  branches: labels.map((label) => (payload ? { label, payload, next: END } : { label, next: END })),
});

const inARow = (kind: Direction, labels: readonly string[]): SessionType =>
  labels.reduceRight<SessionType>((next, label) => message(kind, label, next), END);

/** The names of this turn's set, in any order. */
const namesOf = ({ random, inTurn }: Turn): string[] =>
  random.shuffle(inTurn(allAwkwardSets(random, 'a', 'b')));

/** Equal types in which every name is both a label and a variable. One side has plain variables, and its branches reversed. */
function everyNameMatters(turn: Turn): Pair<SessionType> {
  const [kind, names] = [turn.random.pick(DIRECTIONS), namesOf(turn)];
  /** A binder for each variable, one message apart, and then a choice that leads back to each under its own label. */
  function typeWith(variables: readonly string[], isReversed: boolean): SessionType {
    const branches = names.map((label, at): Branch => ({ label, next: variable(variables[at]) }));
    return variables.reduceRight<SessionType>(
      (body, name, level) => rec(name, level === variables.length - 1 ? body : message(kind, names[0], body)),
      { kind, branches: isReversed ? branches.toReversed() : branches },
    );
  }
  const plain = names.map((_, at) => plainVariable(at));
  return inEitherOrder(turn.random, typeWith(names, false), typeWith(plain, true));
}

/** One side needs a label, and the other offers the rest, or one of them. */
function oneLabelIsMissing(turn: Turn): Pair<SessionType> {
  const [kind, [needed, ...others]] = [turn.random.pick(DIRECTIONS), namesOf(turn)];
  const offered = turn.random.chance(0.5) ? others : others.slice(0, 1);
  const [needs, offers] = [sideBySide(kind, [needed]), sideBySide(kind, offered)];
  return kind === 'send' ? { left: needs, right: offers } : { left: offers, right: needs };
}

/** The same text but for one variable. */
function oneVariableDiffers(turn: Turn): Pair<SessionType> {
  const [kind, [outer, inner]] = [turn.random.pick(DIRECTIONS), namesOf(turn)];
  const [one, other] = [outer, inner].map((used) =>
    rec(outer, message(kind, 'a', rec(inner, message(kind, 'b', variable(used))))),
  );
  return inEitherOrder(turn.random, one, other);
}

/** Two lists of labels that have the same text once they are joined by a mark. */
const JOINING_ALIKE = {
  splitElsewhere: (mark: string) => [
    [`a${mark}b`, 'c'],
    ['a', `b${mark}c`],
  ],
  oneForTwo: (mark: string) => [[`a${mark}b`], ['a', 'b']],
};

const joinedAlike = (lists: (mark: string) => string[][], typeOf: typeof inARow): Variant['draw'] =>
  translated(({ random, inTurn }) => {
    const kind = random.pick(DIRECTIONS);
    const [one, other] = lists(inTurn(MARKS)).map((labels) => typeOf(kind, labels));
    return inEitherOrder(random, one, other);
  });

/** A path of two labels, among single labels that spell it with each mark. Only what follows the path differs. */
function pathAmongItsSpellings({ random, inTurn }: Turn): Pair<SessionType> {
  const kind = random.pick(DIRECTIONS);
  // With all the marks, the choice would count as wide.
  const spellings = MARKS.slice(0, -1).map((mark) => ({
    label: `a${mark}b`,
    next: inARow(kind, ['c', 'c']),
  }));
  const place = inTurn([0, spellings.length]);
  const [one, other] = ['c', 'd'].map((last) => ({
    kind,
    branches: spellings.toSpliced(place, 0, { label: 'a', next: inARow(kind, ['b', 'c', last]) }),
  }));
  return inEitherOrder(random, one, other);
}

/** What a printer may write between the labels of two branches that end: the rest of the first, and a separator. */
const betweenLabels = (rests: readonly string[]): string[] =>
  [', ', ',', '; ', ';', ' | ', '|', ' + ', '+', ' & ', '&'].flatMap((separator) =>
    rests.map((rest) => rest + separator),
  );
const PRINTED = {
  plain: betweenLabels(['.end', ': end', ':end', '; end', '.End', ': End', '().end']),
  withSort: betweenLabels([':bool', ': bool', '(bool)', '<bool>', '(bool).end', '<bool>.end']),
};

/** The branches a and b, and one branch whose label makes it print as both: `a.end + !b`. */
const printedAlike =
  (marks: readonly string[], payload?: Sort) =>
  ({ random, source, number, inTurn }: Turn): Question | undefined => {
    const mark = inTurn(marks);
    const kind = mark.includes('+') ? 'send' : mark.includes('&') ? 'receive' : random.pick(DIRECTIONS);
    // Some printers write the direction once for the choice, and some at each branch.
    const second = Math.floor(number / marks.length) % 2 === 0 ? 'b' : actionOf(kind, 'b');
    const [two, one] = [['a', 'b'], [`a${mark}${second}`]].map((labels) => sideBySide(kind, labels, payload));
    const [original, lookAlike] = [twins(two), inEitherOrder(random, two, one)].map((pair) =>
      source.form.translated(random, pair),
    );
    return original && lookAlike && amongRelatedPairs(random, source, original, lookAlike);
  };

export const CONFUSABLE_NAMES: readonly Variant[] = [
  { name: 'every-name-matters', weight: 8, draw: translated(everyNameMatters) },
  { name: 'one-label-missing', weight: 8, draw: translated(oneLabelIsMissing) },
  { name: 'one-variable-differs', weight: 4, draw: translated(oneVariableDiffers) },
  {
    name: 'branches-split-elsewhere',
    weight: 3,
    draw: joinedAlike(JOINING_ALIKE.splitElsewhere, sideBySide),
  },
  { name: 'one-branch-for-two', weight: 3, draw: joinedAlike(JOINING_ALIKE.oneForTwo, sideBySide) },
  { name: 'path-split-elsewhere', draw: joinedAlike(JOINING_ALIKE.splitElsewhere, inARow) },
  { name: 'one-step-for-two', draw: joinedAlike(JOINING_ALIKE.oneForTwo, inARow) },
  { name: 'path-among-its-spellings', draw: translated(pathAmongItsSpellings) },
  { name: 'printed-branches', weight: 5, draw: printedAlike(PRINTED.plain) },
  {
    name: 'printed-sorts',
    weight: 4,
    needs: 'sorts',
    draw: printedAlike(PRINTED.withSort, { kind: 'sort', name: 'bool' }),
  },
];

/** One message on each side, with these roles and labels. */
const withRoles = (draw: (turn: Turn) => (readonly [role: string, label: string])[]): Variant['draw'] =>
  translated((turn) => {
    const kind = turn.random.pick(DIRECTIONS);
    const [one, other] = draw(turn).map(([role, label]) => withRole(message(kind, label), role));
    return inEitherOrder(turn.random, one, other);
  });

export const CONFUSABLE_ROLES: readonly Variant[] = [
  {
    name: 'confusable-roles',
    weight: 2,
    needs: 'roles',
    draw: withRoles(({ random, inTurn }) => {
      const roles = inTurn(allAwkwardSets(random, 'p', 'q'));
      // The first two of a set are the likeliest to be confused.
      return (random.chance(0.5) ? roles : random.shuffle(roles)).map((role) => [role, 'a']);
    }),
  },
  {
    name: 'role-joined-to-label',
    needs: 'roles',
    draw: withRoles(({ inTurn }) => {
      const mark = inTurn(MARKS);
      return [
        [`p${mark}q`, 'a'],
        ['p', `q${mark}a`],
      ];
    }),
  },
];
