/** A checker's settings: its config with every default filled in, and checked as a whole. No later code reads the config. */
import type { Checker } from '../checkers/checker';
import { requireRelation } from '../checkers/checker';
import { sortsOfMessages } from '../generators/names/name-sets';
import { RIGHT_CHECKERS } from '../relations/operations/checkers';
import { DEFAULT_RELATION, definitionOf } from '../relations/table';
import { InputError } from '../spec/errors';
import type { Orientation, Relation, Variance } from '../spec/question';
import { DEFAULT_VARIANCE } from '../spec/question';
import type { SyntaxName } from '../spec/syntax/print';
import type { Templates } from '../spec/syntax/templates';
import { binaryOnly, sortsOnly } from '../spec/syntax/wording';
import type { CheckerConfig, Omission, OptInFeature } from './config';
import { OPT_IN_FEATURES, TRANSPORTS } from './config';
import { templatesOf } from './connect/config-templates';
import type { Declared } from './results';

export const DEFAULT_TIMEOUT_MS = 5000;
export const DEFAULT_ALLOW_UNDECIDED = 10;

/** How to read what a checker prints. The patterns are regular expressions. */
export type OutputRules = Pick<CheckerConfig, 'yes' | 'no' | 'unknown' | 'unsupported' | 'log'> & {
  readonly exitNo: number;
};

/** Plain data, which can go to another thread. */
export interface Settings {
  readonly name: string;
  readonly relations: readonly Relation[];
  /** How it is reached. A function in this process counts as `builtin`. */
  readonly via: (typeof TRANSPORTS)[number];
  /** The command or the module. */
  readonly target: string;
  readonly timeout: number;
  readonly output: OutputRules;

  readonly syntax: SyntaxName | Templates;
  readonly orientation: Orientation;
  readonly names: CheckerConfig['names'];
  /** The text of `{file}`, if it has one, and the extension of all type files. */
  readonly file: { readonly template?: string; readonly extension: string };

  readonly declared: Declared;
  readonly strict: boolean;
  /** The features that it asked for. */
  readonly optedIn: readonly OptInFeature[];
  /** What never to send: what was declared, and the features that it has not opted into. */
  readonly without: readonly Omission[];
  /** What a message may carry under `sorts`. */
  readonly sortNames: readonly string[];
  /** Given only if it takes payloads. */
  readonly variance?: Variance;
  /** It declared none, so it is asked only what every variance answers alike. */
  readonly lacksVariance: boolean;
}

/** A mutant is tested as an outside checker is: it declares only what its fault is about. */
function declaredBy(builtin: Checker): CheckerConfig {
  const { needs, showsWith } = builtin;
  if (needs === 'several-sorts') return { with: ['sorts'], mostSorts: 3 };
  if (needs === 'roles' || needs === 'recursive-payloads') return { with: [needs] };
  const takesPayloads = showsWith || RIGHT_CHECKERS.includes(builtin);
  return { with: takesPayloads ? ['sorts', 'payloads'] : [], syntax: needs };
}

/** Throws if the config asks for something that nothing would use. */
function checkFeatures(
  config: CheckerConfig,
  relations: readonly Relation[],
  optedIn: readonly OptInFeature[],
): void {
  const definitions = relations.map(definitionOf);
  const what = `the relation ${relations[0]}`;
  if (config.variance && !optedIn.includes('payloads'))
    throw new InputError('a variance is for a checker that takes payloads: add --with payloads');
  if ((config.otherSorts ?? config.mostSorts) && !optedIn.includes('sorts'))
    throw new InputError(
      '--other-sorts and --most-sorts are for a checker that takes sorts: add --with sorts',
    );
  if (optedIn.includes('roles') && !definitions.some(({ takesRoles }) => takesRoles))
    throw new InputError(`--with roles: ${binaryOnly(what)}`);
  const carried = config.with?.find((feature) => feature === 'payloads' || feature === 'recursive-payloads');
  if (carried && !definitions.some(({ takesPayloads }) => takesPayloads))
    throw new InputError(`--with ${carried}: ${sortsOnly(what)}`);
}

/** `checker` is given if it runs in this process. */
export function settingsOf(config: CheckerConfig, checker?: Checker, isBuiltin = false): Settings {
  const relations = [...new Set<Relation>(config.relations ?? checker?.relations ?? [DEFAULT_RELATION])];
  if (checker) for (const relation of relations) requireRelation(checker, relation);
  const usual = checker && isBuiltin ? declaredBy(checker) : {};

  const listed = config.with ?? usual.with ?? [];
  const optedIn: OptInFeature[] = listed.includes('recursive-payloads') ? [...listed, 'payloads'] : listed;
  const takesVariance = relations.some((relation) => definitionOf(relation).takesVariance);
  const lacksVariance = optedIn.includes('payloads') && !config.variance && !isBuiltin && takesVariance;
  if (lacksVariance && listed.includes('payloads'))
    throw new InputError(
      'a checker that takes payloads must declare its variance: gay-hole, paper or invariant',
    );
  checkFeatures(config, relations, optedIn);
  const usualVariance = lacksVariance ? DEFAULT_VARIANCE : checker?.showsWith;

  const via = (!checker && TRANSPORTS.find((transport) => config[transport] !== undefined)) || 'builtin';
  const target = config[via] ?? '';
  const syntax = config.syntax ?? usual.syntax ?? (via === 'exec' ? 'paper' : 'json');
  const hasQuery = typeof syntax === 'object' && syntax.query !== undefined;
  const { yes, no, unknown, unsupported, log, exitNo = 1, without = [], maxSize, soundOnly = false } = config;
  return {
    name: config.name ?? checker?.name ?? target,
    relations,
    via,
    target,
    timeout: config.timeout ?? DEFAULT_TIMEOUT_MS,
    output: { yes, no, unknown, unsupported, log, exitNo },
    syntax:
      typeof syntax === 'object'
        ? templatesOf(syntax, relations, isBuiltin ? (config.with ?? []) : optedIn)
        : syntax,
    orientation: config.orientation ?? 'paper',
    names: config.names,
    file: {
      template: config.file?.template ?? (hasQuery ? '{query}\n' : undefined),
      extension: config.file?.extension ?? '.txt',
    },
    declared: {
      without,
      maxSize,
      soundOnly,
      allowUndecided: config.allowUndecided ?? DEFAULT_ALLOW_UNDECIDED,
    },
    strict: config.strict ?? false,
    optedIn,
    without: [...without, ...OPT_IN_FEATURES.filter((feature) => !optedIn.includes(feature))],
    sortNames: sortsOfMessages(config.otherSorts ?? [], config.mostSorts ?? usual.mostSorts ?? 1),
    variance: config.variance ?? (optedIn.includes('payloads') ? usualVariance : undefined),
    lacksVariance,
  };
}
