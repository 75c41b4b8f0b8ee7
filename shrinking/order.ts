import { SCALE_FEATURES, textFeaturesOf } from '../generators/features';
import { nodesIn } from '../generators/names/names';
import { sum } from '../spec/lists';
import { recentlyMemoised } from '../spec/memo';
import type { Question } from '../spec/question';
import { ownMessages } from '../spec/sizes';
import { toJson } from '../spec/syntax/render';
import { isChoice } from '../spec/terms';

/** Short names come first, then those early in `preferred`. */
function nameCost(name: string, preferred: string): number {
  let cost = 0;
  for (const letter of name)
    cost +=
      1000 +
      (preferred.includes(letter) ? preferred.indexOf(letter) : 200 + Math.min(700, letter.charCodeAt(0)));
  return cost;
}

const LABEL_LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';
const VARIABLE_LETTERS = `xyzXYZ${LABEL_LETTERS}`;
const ROLE_LETTERS = `pqrPQR${LABEL_LETTERS}`;

const weights = recentlyMemoised((question: Question) => {
  const total = { nodes: 0, names: 0, receives: 0 };
  for (const term of nodesIn(question)) {
    total.nodes++;
    if ('name' in term) total.names += nameCost(term.name, VARIABLE_LETTERS);
    if ('action' in term) total.names += nameCost(term.action.slice(1), LABEL_LETTERS);
    if (isChoice(term)) for (const { label } of term.branches) total.names += nameCost(label, LABEL_LETTERS);
    if (isChoice(term) && term.role) total.names += nameCost(term.role, ROLE_LETTERS);
    if (term.kind === 'receive' || ('action' in term && term.action[0] === '?')) total.receives++;
  }
  return total;
});

export const messagesIn = recentlyMemoised((question: Question): number =>
  sum(nodesIn(question), ownMessages),
);

const spellingFeatures = (question: Question): number =>
  textFeaturesOf(question).filter((feature) => !SCALE_FEATURES.includes(feature)).length;

/** A total order on well-formed questions: fewer messages, nodes and features, then plainer names, then the text. */
export function compareQuestions(one: Question, other: Question): number {
  const [ours, theirs] = [weights(one), weights(other)];
  const text = (question: Question): string => toJson([question.left, question.right]);
  return (
    messagesIn(one) - messagesIn(other) ||
    ours.nodes - theirs.nodes ||
    spellingFeatures(one) - spellingFeatures(other) ||
    ours.names - theirs.names ||
    ours.receives - theirs.receives ||
    Number(text(one) > text(other)) - Number(text(one) < text(other))
  );
}
