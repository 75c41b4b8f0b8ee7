import type { Command } from 'commander';
import type { Decide } from '../../checkers/checker';
import { requireRelation } from '../../checkers/checker';
import { certify, decide, verdictSentence } from '../../relations/operations/verdicts';
import { DEFAULT_LAMBDA_RELATION, DEFAULT_RELATION, definitionOf, swapsSides } from '../../relations/table';
import type { Certificate } from '../../spec/certificate';
import { LimitError, UndecidedError } from '../../spec/errors';
import type { Orientation, Question, Relation, Variance } from '../../spec/question';
import { RELATIONS, swapSides, VARIANCES } from '../../spec/question';
import { choice, jsonOption, orientationOption, readQuestion, sourcesOf } from '../arguments';
import { conclude, EXIT, remark } from '../output';

interface Options {
  readonly relation?: Relation;
  readonly checker?: string;
  readonly variance?: Variance;
  readonly orientation?: Orientation;
  readonly certificate: boolean;
  readonly json?: boolean;
}

/** With no relation given, types that are not session types may be λ-calculus types. */
function questionFrom(
  left: string,
  right: string | undefined,
  { relation, variance }: Options,
  notes: Map<string, string>,
): Question {
  const sources = sourcesOf(left, right);
  try {
    return readQuestion(sources, relation ?? DEFAULT_RELATION, variance, (sort, note) => {
      if (!notes.has(sort)) notes.set(sort, note);
    });
  } catch (error) {
    const looksLikeLambda = sources.every((source) =>
      /->|→|⊤|⊥|\b(top|bot|arrow)\b/.test(source?.text ?? ''),
    );
    if (relation || !looksLikeLambda || /[!?]/.test(sources[0].text.replace(/(--|#|\/\/).*/g, '')))
      throw error;
    return readQuestion(sources, DEFAULT_LAMBDA_RELATION);
  }
}

async function deciderFor(name: string | undefined, relation: Relation): Promise<Decide> {
  if (name === undefined) return decide;
  const checker = (await import('../../relations/operations/checkers')).checkerNamed(name);
  requireRelation(checker, relation);
  return checker.start();
}

function verdictOrUnknown(decider: Decide, question: Question): boolean | UndecidedError {
  try {
    return decider(question);
  } catch (error) {
    if (error instanceof UndecidedError) return error;
    throw error;
  }
}

function concludeUnknown(relation: Relation, reason: string, options: Options): void {
  const document = { result: null, relation, orientation: options.orientation, explanation: [reason] };
  conclude(options, document, () => `unknown: ${relation} is undecidable in general\n  ${reason}`);
  process.exitCode = EXIT.unknown;
}

/** Evidence takes more memory than a verdict. If it passes a limit, the verdict still stands. */
function unlessTooLarge<T>(what: string, make: () => T): T | undefined {
  try {
    return make();
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    remark(`No ${what}: ${error.message}`);
    return undefined;
  }
}

function evidenceFor(question: Question, result: boolean): Certificate | undefined {
  const certificate = unlessTooLarge('certificate', () => certify(question));
  if (!certificate || certificate.result === result) return certificate;
  remark('This checker is wrong here, so its verdict has no certificate.');
  return undefined;
}

function explanationOf(
  question: Question,
  certificate: Certificate | undefined,
  isSwapped: boolean,
): string[] {
  const { certificates, explain } = definitionOf(question.relation);
  // The evidence was not wanted, was too large, or is against this verdict.
  if (certificates && !certificate) return [];
  return unlessTooLarge('explanation', () => explain(question, false, certificate, isSwapped)) ?? [];
}

export function define(command: Command): void {
  command
    .description('decide a relation between two types, and explain a "no"')
    .argument('<left>', 'a file, - for standard input, or the type itself')
    .argument('[right]', 'likewise; a formula for satisfies, and nothing for well-formed')
    .addOption(choice('--relation <relation>', `what to decide (default: ${DEFAULT_RELATION})`, RELATIONS))
    .option('--checker <name>', 'a checker from "sessioncheck list" (default: tuned)')
    .addOption(
      choice('--variance <variance>', 'how subtype compares payloads (default: gay-hole)', VARIANCES),
    )
    .addOption(orientationOption('which way round subtyping is meant'))
    .addOption(jsonOption())
    .option('--no-certificate', 'give the verdict alone, which is faster on large types')
    .action(async (left: string, right: string | undefined, options: Options) => {
      const notes = new Map<string, string>();
      const given = questionFrom(left, right, options, notes);
      const { relation } = given;
      const isSwapped = swapsSides(relation, options.orientation);
      const question = isSwapped ? swapSides(given) : given;
      const result = verdictOrUnknown(await deciderFor(options.checker, relation), question);
      if (result instanceof UndecidedError) return concludeUnknown(relation, result.message, options);
      const wantsEvidence =
        options.certificate && definitionOf(relation).certificates && (options.json || !result);
      const certificate = wantsEvidence ? evidenceFor(question, result) : undefined;
      const explanation = result ? undefined : explanationOf(question, certificate, isSwapped);
      const text = (): string =>
        [
          verdictSentence(relation, result),
          ...(explanation ?? []),
          ...[...notes.values()].map((note) => `note: ${note}`),
        ].join('\n  ');
      conclude(
        options,
        {
          result,
          relation,
          orientation: options.orientation,
          explanation,
          notes: notes.size > 0 ? [...notes.values()] : undefined,
          certificate,
        },
        text,
        result,
      );
    });
}
