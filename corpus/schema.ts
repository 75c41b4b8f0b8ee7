/** The format of a corpus file. Baselines and reports store their questions in the same way. */
import { z } from 'zod';
import { fittedTo, questionOf, sidesOf } from '../relations/table';
import { messageOf } from '../spec/errors';
import type { Question, Relation, Side, Variance } from '../spec/question';
import { RELATIONS, VARIANCES } from '../spec/question';
import type { JsonPath } from '../spec/syntax/json-document';
import { errorAtPath } from '../spec/syntax/json-document';
import { termProblem } from '../spec/syntax/json-term';
import { readTerm } from '../spec/syntax/read';
import type { Source } from '../spec/syntax/source';
import type { Term } from '../spec/terms';
import { END } from '../spec/terms';
import { FORMAT_VERSION } from './documents';

const term = z
  .union([z.string(), z.looseObject({ kind: z.string() })], 'expected a type, as text or as a JSON object')
  .describe('A type or formula, as text in any built-in syntax or as JSON');

const pair = { left: term, right: term.optional().describe('Left out for the relation well-formed') };

export const storedQuestion = {
  relation: z.enum(RELATIONS),
  ...pair,
  variance: z.enum(VARIANCES).optional().describe('How subtype compares carried types'),
  after: z.array(z.strictObject(pair)).optional().describe('Pairs to ask first, in the same process'),
};

export const versioned = { $schema: z.string().optional(), version: z.literal(FORMAT_VERSION) };

export const corpusSchema = z.strictObject({
  ...versioned,
  cases: z.array(
    z.strictObject({
      id: z.string().min(1).describe('Permanent, and unique among all the files in use'),
      ...storedQuestion,
      expected: z.boolean(),
      tags: z.array(z.string()).default([]),
      why: z.string().default('').describe('The mistake that this case exposes'),
    }),
  ),
});

interface StoredPair {
  readonly left: unknown;
  readonly right?: unknown;
}

export interface StoredQuestion extends StoredPair {
  readonly relation: Relation;
  readonly variance?: Variance;
  readonly after?: readonly StoredPair[];
}

/** The questions of an entry in the order in which they are asked, its own last. */
export function questionsIn(entry: StoredQuestion, source: Source, path: JsonPath): Question[] {
  const { relation, variance, after = [] } = entry;
  const sides = sidesOf(relation);
  const options = { mayBeIllFormed: sides.mayBeIllFormed, isStored: true };
  function read(stored: StoredPair, at: JsonPath, side: Side): Term {
    const [value, language] = [stored[side], sides[side]];
    if (value === undefined && !sides.inputs.includes(side)) return END;
    let cause: string | undefined;
    try {
      if (typeof value === 'string') return readTerm({ name: side, text: value }, language, options);
      cause = value === undefined ? `"${side}" is missing` : termProblem(value, language, options)?.cause;
    } catch (error) {
      cause = `in ${messageOf(error)}`;
    }
    if (cause) throw errorAtPath(source, [...at, side], cause);
    return value as Term;
  }
  function question(stored: StoredPair, at: JsonPath): Question {
    const { pair, problem } = fittedTo(relation, {
      left: read(stored, at, 'left'),
      right: read(stored, at, 'right'),
    });
    if (problem) throw errorAtPath(source, at, problem);
    return questionOf(relation, pair, variance);
  }
  return [
    ...after.map((stored, index) => question(stored, [...path, 'after', index])),
    question(entry, path),
  ];
}
