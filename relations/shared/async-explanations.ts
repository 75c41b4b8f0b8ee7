/** A no of asynchronous subtyping, put into words. */
import { match } from 'ts-pattern';
import type { AsyncClash, Message } from '../../oracles/certificates/async-rules';
import { followAsyncPath } from '../../oracles/certificates/verify-async';
import type { Step } from '../../spec/certificate';
import type { Pair } from '../../spec/question';
import { printAction, printName } from '../../spec/syntax/print';
import { abridged, number } from '../../spec/syntax/wording';
import type { Direction, Term } from '../../spec/terms';
import { actionOf, isChoice, sortOf } from '../../spec/terms';
import { placeOf } from './explanations';

const actionText = (direction: Direction, { label, sort }: Message): string =>
  printAction(actionOf(direction, label)) +
  (sort === undefined ? '' : `<${sort.split(',').map(printName).join(', ')}>`);

/** More than three of one action in a row are written once, with their number. */
function withCounts(actions: readonly string[]): string[] {
  const runs: string[][] = [];
  for (const action of actions) {
    if (runs.at(-1)?.[0] === action) runs[runs.length - 1].push(action);
    else runs.push([action]);
  }
  return runs.flatMap((run) => (run.length > 3 ? `${run[0]} ×${number(run.length)}` : run));
}

/** A constructor without what is under it. */
function outline(term: Term): string {
  if (!isChoice(term)) return 'end';
  const actions = term.branches.map((branch) => actionText(term.kind, { ...branch, sort: sortOf(branch) }));
  return abridged(actions, term.kind === 'send' ? ' + ' : ' & ');
}

/** `sub` and `sup` are what the reader calls the subtype and the supertype. */
function failedRule(clash: AsyncClash, pending: readonly Message[], sub: string, sup: string): string {
  const isPending = pending.length > 0;
  return match(clash)
    .with({ cause: 'left-ends' }, () =>
      isPending
        ? `orphan message: ${sub} ends, and never reads what is pending`
        : `${sub} ends, and ${sup} does not`,
    )
    .with({ cause: 'right-ends' }, () => `${sup} ends, and ${sub} does not`)
    .with(
      { cause: 'receives-early' },
      () => `a subtype may send earlier, but not later: ${sub} waits to receive, and ${sup} sends first`,
    )
    .with(
      { cause: 'send-loop' },
      () =>
        `orphan message: ${sub} can go on sending for ever, and so never read ${isPending ? 'what is pending' : `what ${sup} receives here`}`,
    )
    .with(
      { cause: 'receive-loop' },
      () => `${sup} can go on receiving for ever, and so never come to the send that ${sub} makes here`,
    )
    .with({ cause: 'not-received' }, ({ message }) =>
      isPending
        ? `${sub} must take the oldest pending receive, and has no ${actionText('receive', message)}`
        : `a subtype receives no less, but ${sup} has ${actionText('receive', message)} and ${sub} does not`,
    )
    .with(
      { cause: 'not-sent' },
      ({ message }) =>
        `a subtype sends no more, but ${sub} has ${actionText('send', message)} and ${sup} does not`,
    )
    .exhaustive();
}

/** Three lines: what the subtype has done, which receives are pending, and the rule that fails. */
export function explainAsyncClash(pair: Pair, path: readonly Step[], isSwapped = false): string[] {
  const { start, taken, pending, clash } = followAsyncPath(pair, path);
  if (!clash) return [];
  const [sub, sup] = isSwapped ? ['the right', 'the left'] : ['the left', 'the right'];
  const goals = [start, ...taken];
  const actions = taken.flatMap(({ message, stays }, index) =>
    stays === 'left' ? [] : [actionText(goals[index].left.term.kind as Direction, message)],
  );
  const { left, right } = goals[taken.length];
  const waiting = pending.map((message) => actionText('receive', message));
  const atRight = `${sup} is ${outline(right.term)}${waiting.length > 0 ? ' once it is past the pending receives' : ''}`;
  // The oldest pending receive stands in for the right.
  const isOfPending = clash.cause === 'not-received' && waiting.length > 0;
  return [
    `${placeOf(withCounts(actions))}, ${sub} is ${outline(left.term)}${isOfPending ? '' : ` and ${atRight}`}`,
    waiting.length > 0
      ? `pending: ${abridged(withCounts(waiting), ', ')} (received by ${sup}, and not yet by ${sub})`
      : 'nothing is pending',
    failedRule(clash, pending, sub, sup),
  ];
}
