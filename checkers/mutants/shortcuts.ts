/** Shortcuts that take two terms as equal by how they look. Each is tried on a relation in which equal terms are related. */
import { normaliseBinders } from '../../spec/binding';
import type { Judgement } from '../../spec/certificate';
import { dual } from '../../spec/duality';
import type { Position } from '../../spec/positions';
import { positions } from '../../spec/positions';
import type { Pair } from '../../spec/question';
import { DEFAULT_VARIANCE } from '../../spec/question';
import { nodeCount } from '../../spec/sizes';
import { toJson } from '../../spec/syntax/render';
import type { Formula, Term } from '../../spec/terms';
import { asSessionType, END, isBinder, isChoice } from '../../spec/terms';
import { carriesPayload, children, fold, rewrite, subterms, withChildren } from '../../spec/traversal';
import { isWellFormed } from '../../spec/well-formed';
import type { Checker } from '../checker';
import { modelCheck } from '../model-checker';
import { tunedVerdict } from '../tuned';
import { mutant } from './mutant';

type AreAlike = (left: Term, right: Term) => boolean;

/** A node without its subterms, and without the name of a binder or a variable. */
const ownText = (term: Term): string =>
  term.kind === 'var' || isBinder(term)
    ? term.kind
    : toJson(
        withChildren(
          term,
          children(term).map(() => END),
        ),
      );

/** α-equivalence by a map from the binders on the left to those on the right, which two of them may share. */
const byOneWayMap: AreAlike = (left, right) => {
  const [lefts, rights] = [positions(left), positions(right)];
  const nameAt = ({ term }: Position): string | undefined => ('name' in term ? term.name : undefined);
  return (
    lefts.length === rights.length &&
    lefts.every(
      ({ term, binder }, at) =>
        ownText(term) === ownText(rights[at].term) &&
        (!binder || nameAt(rights[binder.index]) === nameAt(rights[at])),
    )
  );
};

const byKey =
  (keyOf: (term: Term) => string): AreAlike =>
  (left, right) =>
    keyOf(left) === keyOf(right);

/** The messages and leaves in the order of the text, without a sign of where a choice or an arrow ends. */
const withoutBrackets = (root: Term): string =>
  fold<string>(normaliseBinders(root), (term, parts) => {
    if (isChoice(term) && !carriesPayload(term) && !term.role)
      return term.branches.map(({ label }, at) => toJson([term.kind, label]) + parts[at]).join('');
    if (term.kind === 'end') return '';
    return term.kind === 'arrow'
      ? parts.join('->')
      : toJson(
          withChildren(
            term,
            parts.map(() => END),
          ),
        ) + parts.join('');
  });

/** The nodes in any order, as a sum of their hashes would have them. */
const asABag = (root: Term): string =>
  subterms(normaliseBinders(root))
    .map((term) => ownText(term) + ('name' in term ? term.name : ''))
    .sort()
    .join();

const SHORTCUTS: [name: string, description: string, AreAlike][] = [
  ['one-way-binders', 'by a one-way map of binders', byOneWayMap],
  ['without-brackets', 'by their text without brackets', byKey(withoutBrackets)],
  ['same-nodes', 'if they have the same nodes in any order', byKey(asABag)],
];

/** Their keys are as long as the terms, at each node. */
const MOST_NODES = 200;

const withShortcut = (
  relation: 'subtype' | 'dual' | 'lambda-subtype',
  prefix: string,
  alike: (right: Term) => Term,
  decide: (pair: Pair) => boolean,
): Checker[] =>
  SHORTCUTS.map(([name, description, areAlike]) =>
    mutant(relation, prefix + name, `Takes two types as equal ${description}`, (question) => {
      const { left, right } = question;
      return (
        (nodeCount(left) + nodeCount(right) <= MOST_NODES && areAlike(left, alike(right))) || decide(question)
      );
    }),
  );

const judging =
  (judgement: Judgement) =>
  ({ left, right }: Pair): boolean =>
    tunedVerdict({ left, right, judgement, variance: DEFAULT_VARIANCE });

export const SHORTCUT_MUTANTS: Checker[] = [
  ...withShortcut('subtype', 'alike-', (right) => right, judging('subtype')),
  ...withShortcut('dual', 'dual-alike-', (right) => dual(asSessionType(right)), judging('dual')),
  ...withShortcut('lambda-subtype', 'lambda-alike-', (right) => right, judging('subtype')),
  mutant(
    'satisfies',
    'drops-alike-operand',
    'Keeps one of two operands that differ only in their variables',
    ({ left, right }) => {
      const looks = (term: Term): string => subterms(term).map(ownText).join();
      const isRepeat = (term: Term): term is Term & Pair<Formula> =>
        'left' in term && nodeCount(term.right) <= MOST_NODES && looks(term.left) === looks(term.right);
      const shortened =
        nodeCount(right) > MOST_NODES ? right : rewrite(right, (term) => (isRepeat(term) ? term.left : term));
      // Of `nu y. y && x` it would leave `nu y. y`, on which the model checker never ends.
      return modelCheck(left, isWellFormed(shortened) ? shortened : right).result;
    },
  ),
];
