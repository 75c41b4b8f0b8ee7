/** The pairs that `replay` and `shrink` are given, in a built-in syntax or as the checker takes them. */
import { Option } from 'commander';
import type { CheckerUnderTest } from '../conformance/checker-under-test';
import type { OptInFeature } from '../conformance/config';
import { OPT_IN_FEATURES } from '../conformance/config';
import { textFeaturesOf } from '../generators/features';
import { changeRoles, rolesOf } from '../generators/names/names';
import { dependsOnVariance, hasKnownTruth } from '../relations/operations/verdicts';
import { definitionOf, fittedTo, questionOf, sidesOf, swapsSides } from '../relations/table';
import { InputError } from '../spec/errors';
import { enforceLimit } from '../spec/limits';
import { sum } from '../spec/lists';
import type { Question } from '../spec/question';
import { SIDES, withEquationsAtTheTop } from '../spec/question';
import { nodeCount, ownMessages } from '../spec/sizes';
import { isAutomaton } from '../spec/syntax/other-notations';
import type { Source } from '../spec/syntax/source';
import { isChoice } from '../spec/terms';
import { subterms } from '../spec/traversal';
import { findDefect } from '../spec/well-formed';
import { readQuestion, sourcesOf } from './arguments';
import { remark } from './output';

export const asSentOption = (): Option =>
  new Option(
    '--as-sent',
    "the types are in the checker's own syntax and order, even if they could be in the paper's",
  );

type Attempt = { question: Question; error?: undefined } | { question?: undefined; error: InputError };

function attempt(read: () => Question): Attempt {
  try {
    return { question: read() };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { error };
  }
}

function readAsSent(sources: readonly Source[], checker: CheckerUnderTest): Question {
  const {
    relations: [relation],
    variance,
    dialect,
    without,
  } = checker;
  const pair = dialect.read?.(sources, relation) ?? readQuestion(sources, relation);
  for (const [index, side] of sidesOf(relation).mayBeIllFormed ? [] : SIDES.entries()) {
    const defect = findDefect(pair[side]);
    if (defect) throw new InputError(`${(sources[index] ?? sources[0]).name}: ${defect.cause}`);
  }
  const question = questionOf(relation, dialect.reorder(pair, relation), variance);
  // Templates with {role} are given one role throughout, where a question has none.
  const takesRoles = !without.includes('roles') && definitionOf(relation).takesRoles;
  if (dialect.read && !takesRoles && rolesOf(question).length === 1)
    return changeRoles(question, () => undefined);
  const { pair: fitted, problem } = fittedTo(relation, question);
  if (problem) throw new InputError(`${sources[0].name}: ${problem}`);
  return fitted;
}

/** Whether the sides are terms in which each message has its own ! or ?, as in the replay commands that findings print. */
const isInPaperNotation = (sources: readonly Source[], { left, right }: Question): boolean =>
  [left, right].every(
    (term, index) =>
      !sources[index] ||
      /"kind"/.test(sources[index].text) ||
      (!isAutomaton(sources[index]) &&
        sum(subterms(term).filter(isChoice), ownMessages) <=
          (sources[index].text.match(/[!?]/g)?.length ?? 0)),
  );

function readEitherWay(sources: readonly Source[], checker: CheckerUnderTest): Question {
  const {
    relations: [relation],
    variance,
    dialect,
  } = checker;
  const builtIn = attempt(() => readQuestion(sources, relation, variance));
  const asSent = dialect.read ? attempt(() => readAsSent(sources, checker)) : undefined;
  if (builtIn.question && asSent?.question && isInPaperNotation(sources, builtIn.question)) {
    if (swapsSides(relation, checker.orientation))
      remark("These types are read in the paper's order. If they are in the checker's, pass --as-sent.");
    return builtIn.question;
  }
  const question = asSent?.question ?? builtIn.question;
  if (question) return question;
  const errors = [builtIn.error, asSent?.error].slice(
    asSent && sources.length < sidesOf(relation).inputs.length ? 1 : 0,
  );
  throw new InputError([...new Set(errors.flatMap((error) => error?.message ?? []))].join('\n'));
}

function readArguments(pair: readonly string[], checker: CheckerUnderTest, isAsSent: boolean): Question {
  const read = (sources: readonly Source[]): Question =>
    (isAsSent ? readAsSent : readEitherWay)(sources, checker);
  const usual = attempt(() => read(sourcesOf(pair[0], pair[1]).filter((source) => source !== undefined)));
  if (usual.question) return usual.question;
  // What a tool's templates print may look like the path of a file.
  const inLine = checker.dialect.read && attempt(() => read(pair.map((text) => ({ name: '<text>', text }))));
  if (inLine?.question) return inLine.question;
  throw usual.error;
}

/** A checker is not to blame for what it did not ask for. Sorts and payloads may be sent to it, until it fails on one. */
export function requireOptIn(
  question: Question,
  { name, without }: CheckerUnderTest,
  features: readonly OptInFeature[] = OPT_IN_FEATURES,
): void {
  const unasked = features.find(
    (feature) => without.includes(feature) && textFeaturesOf(question).includes(feature),
  );
  if (unasked)
    throw new InputError(
      `the pair has ${unasked}, which ${name} did not ask for. If it takes them, add --with ${unasked}`,
    );
}

function asSendable(given: Question, checker: CheckerUnderTest): Question {
  const { name, dialect, lacksVariance } = checker;
  const question = dialect.unpack(withEquationsAtTheTop(given));
  if (!question)
    throw new InputError(`ill-formed equations cannot be written with rec, and ${name} takes no equations`);
  requireOptIn(question, checker, ['roles', 'recursive-payloads']);
  if (lacksVariance && dependsOnVariance(question))
    throw new InputError(
      `the verdict on this pair depends on how ${name} compares payloads: pass --variance`,
    );
  const spelled = dialect.spell(question);
  if (!hasKnownTruth(spelled))
    throw new InputError(`sessioncheck cannot decide this pair, so it cannot judge what ${name} says of it`);
  return spelled;
}

/** Pairs from the command line, in names that the checker can spell. They may take this `share` of the limit. */
export function givenQuestions(
  types: readonly string[],
  checker: CheckerUnderTest,
  isAsSent = false,
  share = 1,
): Question[] {
  const isWholeQuery = types.length === 1 && checker.dialect.read;
  if (types.length % sidesOf(checker.relations[0]).inputs.length > 0 && !isWholeQuery)
    throw new InputError('types come in pairs: LEFT RIGHT');
  const questions: Question[] = [];
  let nodes = 0;
  for (let index = 0; index < types.length; index += 2) {
    const question = readArguments(types.slice(index, index + 2), checker, isAsSent);
    nodes += nodeCount(question.left) + nodeCount(question.right);
    enforceLimit('nodes in the pairs put to a checker', nodes, share);
    questions.push(asSendable(question, checker));
  }
  return questions;
}
