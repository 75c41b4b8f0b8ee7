/** The config file, which describes checkers. Command-line flags describe one in the same terms. */
import { z } from 'zod';
import { FORMAT_VERSION } from '../corpus/documents';
import { FEATURE_NAMES } from '../generators/features';
import { messageOf } from '../spec/errors';
import { ORIENTATIONS, RELATIONS, VARIANCES } from '../spec/question';
import { SYNTAXES } from '../spec/syntax/print';
import type { TemplateName } from '../spec/syntax/templates';
import { neededPlaceholders, PLACEHOLDERS } from '../spec/syntax/templates';

export const TRANSPORTS = ['serve', 'exec', 'module', 'builtin'] as const;
/** What `without` can leave out. Recursion is no feature: a checker that cannot take it must say so. */
export const OMISSIONS = [...FEATURE_NAMES, 'recursion'] as const;
/**
 * A feature that is not to be sent, or `recursion`.
 * @useDeclaredType
 */
export type Omission = (typeof OMISSIONS)[number];
export const OPT_IN_FEATURES = ['sorts', 'payloads', 'recursive-payloads', 'roles'] as const;
/**
 * A feature that is sent only to a checker that asks for it.
 * @useDeclaredType
 */
export type OptInFeature = (typeof OPT_IN_FEATURES)[number];
export const MOST_SORTS = 16;
/** Timers take 31 bits. */
export const LONGEST_TIMEOUT_MS = 1_000_000_000;
export const LONGEST_RUN_SECONDS = LONGEST_TIMEOUT_MS / 1000;

const pattern = z.string().superRefine((source, context) => {
  try {
    new RegExp(source);
  } catch (error) {
    context.addIssue(messageOf(error));
  }
});

function template(placeholders: readonly string[]): z.ZodOptional<z.ZodString> {
  const needed = placeholders.map((name) => `{${name}}`);
  return z
    .string()
    .refine((text) => needed.every((name) => text.includes(name)), `must contain ${needed.join(' and ')}`)
    .optional();
}

const templates = z.strictObject({
  ...(Object.fromEntries(
    Object.keys(PLACEHOLDERS).map((name) => [name, template(neededPlaceholders(name as TemplateName))]),
  ) as Record<TemplateName, ReturnType<typeof template>>),
  branch: template(neededPlaceholders('sendBranch')).describe('Stands for both sendBranch and receiveBranch'),
  separator: template([]).describe('Stands for both sendSeparator and receiveSeparator'),
});

const nameRule = z.strictObject({
  pattern: pattern.optional().describe('A regular expression that the whole name must match'),
  case: z.enum(['lower', 'upper', 'capitalised', 'uncapitalised']).optional(),
  reserved: z.array(z.string()).optional().describe('Names never to use'),
});

const command = z.string().trim().min(1).optional();

export const checkerSchema = z
  .strictObject({
    name: z.string().min(1).optional(),
    serve: command.describe('A command that answers JSON lines'),
    exec: command.describe('A command to run once a case'),
    module: command.describe('A JavaScript or TypeScript file that exports the checker'),
    builtin: command.describe('The name of a checker that comes with sessioncheck'),
    relations: z.array(z.enum(RELATIONS)).min(1).optional(),
    orientation: z.enum(ORIENTATIONS).optional(),
    syntax: z.union([z.enum(SYNTAXES), templates]).optional(),
    names: z
      .strictObject({
        labels: nameRule.optional(),
        variables: nameRule.optional(),
        roles: nameRule.optional(),
      })
      .optional(),
    file: z
      .strictObject({
        template: z
          .string()
          .refine(
            (text) => text.includes('{query}') || ['{left}', '{right}'].every((name) => text.includes(name)),
            'must contain {left} and {right}, or {query}',
          )
          .optional()
          .describe('The text of {file}'),
        extension: z
          .string()
          .regex(/^(\.[\w-]+)*$/, 'must be like ".txt"')
          .optional(),
      })
      .optional(),
    yes: pattern.optional(),
    no: pattern.optional(),
    exitNo: z
      .int()
      .min(1)
      .max(255)
      .optional()
      .describe('The exit code that means no, if there is no pattern for it'),
    unknown: pattern.optional().describe("Output that means don't know"),
    unsupported: pattern.optional().describe('Output that refuses the input'),
    log: pattern.optional().describe('Lines that are only a log: neither an error nor a reply'),
    soundOnly: z.boolean().optional().describe('A "no" where "yes" is right is no fault'),
    with: z.array(z.enum(OPT_IN_FEATURES)).optional(),
    otherSorts: z
      .array(z.string().regex(/^\w+$/, 'must be a name of letters, digits and _'))
      .min(1)
      .optional()
      .describe('The sorts that it knows beside int, bool and string'),
    mostSorts: z
      .int()
      .min(1)
      .max(MOST_SORTS)
      .optional()
      .describe('The most sorts that one message may carry'),
    variance: z.enum(VARIANCES).optional(),
    without: z.array(z.enum(OMISSIONS)).optional(),
    maxSize: z.int().nonnegative().optional().describe('The most messages in a pair, both sides together'),
    allowUndecided: z
      .number()
      .min(0)
      .max(100)
      .optional()
      .describe('The percentage of each part that may stay undecided'),
    strict: z.boolean().optional().describe('Errors on features, and limits, fail the run'),
    timeout: z.int().positive().max(LONGEST_TIMEOUT_MS).optional().describe('Milliseconds for one answer'),
  })
  .refine(
    (checker) => TRANSPORTS.filter((transport) => checker[transport] !== undefined).length === 1,
    'needs exactly one of "serve", "exec", "module" and "builtin"',
  );

export const configSchema = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(FORMAT_VERSION).optional(),
  checkers: z.array(checkerSchema).min(1),
  seed: z.string().optional(),
  runs: z.int().positive().optional(),
  time: z.number().positive().max(LONGEST_RUN_SECONDS).optional().describe('Seconds for the whole run'),
  jobs: z.int().positive().optional(),
  corpus: z.array(z.string()).optional().describe('Further corpus files or folders'),
  baseline: z.string().optional(),
  out: z.string().optional(),
});

/** How to run one checker and what to expect of it. */
export type CheckerConfig = z.infer<typeof checkerSchema>;
export type Config = z.infer<typeof configSchema>;
export type NameRule = z.infer<typeof nameRule>;
