/** A checker under test, with everything about it settled. */
import { realpathSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Checker } from '../checkers/checker';
import { requireRelation } from '../checkers/checker';
import { validated } from '../corpus/documents';
import { checkerNamed, RIGHT_CHECKERS } from '../relations/operations/checkers';
import { DEFAULT_RELATION, definitionOf } from '../relations/table';
import { InputError } from '../spec/errors';
import type { Relation, Variance } from '../spec/question';
import { DEFAULT_VARIANCE } from '../spec/question';
import { errorAtPath, parseJson } from '../spec/syntax/json-document';
import { isRecord } from '../spec/syntax/json-term';
import { readSource } from '../spec/syntax/source';
import { binaryOnly, sortsOnly } from '../spec/syntax/wording';
import type { CheckerConfig, Config, Omission, OptInFeature } from './config';
import { configSchema, OPT_IN_FEATURES } from './config';
import type { Transport } from './connect/connection';
import type { Dialect } from './connect/dialect';
import { dialectOf } from './connect/dialect';
import { execTransport } from './connect/exec';
import { inProcessTransport } from './connect/in-process';
import { moduleTransport } from './connect/module';
import { serveTransport } from './connect/serve';
import { orUndefined } from './connect/shared-files';
import type { Declared } from './results';

export const DEFAULT_TIMEOUT_MS = 5000;
export const DEFAULT_ALLOW_UNDECIDED = 10;

export interface CheckerUnderTest {
  readonly config: CheckerConfig;
  readonly name: string;
  readonly relations: readonly Relation[];
  readonly dialect: Dialect;
  readonly transport: Transport;
  readonly declared: Declared;
  /** The features that it asked for. */
  readonly optedIn: readonly OptInFeature[];
  /** What never to send: what was declared, and the features that it has not opted into. */
  readonly without: readonly Omission[];
  /** Given only if it takes payloads. */
  readonly variance?: Variance;
  /** It declared none, so it is asked only what every variance answers alike. */
  readonly lacksVariance: boolean;
  readonly timeout: number;
  /** The arguments that name it to `sessioncheck replay`; none if it exists only in this process. */
  readonly flags: readonly string[];
}

export interface Setting {
  /** Where its commands and paths start from. */
  readonly folder?: string;
  readonly flags?: readonly string[];
  /** A checker in this process, in place of a transport. */
  readonly checker?: Checker;
  /** One that is tested as a built-in one is, though it has no name on the command line. */
  readonly builtin?: Checker;
}

/** These choose or count the cases of a run, and mean nothing for one pair. */
const NOT_REPLAYED = ['relations', 'without', 'maxSize', 'allowUndecided'];

function flagsOf(config: CheckerConfig): string[] {
  return Object.entries(config).flatMap(([key, value]) => {
    if (value === undefined || NOT_REPLAYED.includes(key)) return [];
    const flag = `--${key.replace(/[A-Z]/, (capital) => `-${capital.toLowerCase()}`)}`;
    return value === true ? [flag] : [flag, String(value)];
  });
}

/** A mutant is tested as an outside checker is: it gets only what its fault is about. */
function usualFeatures(builtin: Checker): OptInFeature[] {
  if (builtin.needs && builtin.needs !== 'equations') return [builtin.needs];
  return builtin.showsWith || RIGHT_CHECKERS.includes(builtin) ? ['sorts', 'payloads'] : [];
}

function featuresTakenBy(config: CheckerConfig, builtin?: Checker): OptInFeature[] {
  const listed = config.with ?? (builtin ? usualFeatures(builtin) : []);
  return listed.includes('recursive-payloads') ? [...listed, 'payloads'] : listed;
}

export function checkerUnderTest(config: CheckerConfig, setting: Setting = {}): CheckerUnderTest {
  const { folder = process.cwd(), flags = setting.checker ? [] : flagsOf(config) } = setting;
  const builtin = config.builtin === undefined ? setting.builtin : checkerNamed(config.builtin);
  const checker = setting.checker ?? builtin;
  const relations = [...new Set<Relation>(config.relations ?? checker?.relations ?? [DEFAULT_RELATION])];
  if (checker) for (const relation of relations) requireRelation(checker, relation);

  const optedIn = featuresTakenBy(config, builtin);
  const takesVariance = relations.some((relation) => definitionOf(relation).takesVariance);
  const lacksVariance = optedIn.includes('payloads') && !config.variance && !builtin && takesVariance;
  if (lacksVariance && config.with?.includes('payloads'))
    throw new InputError(
      'a checker that takes payloads must declare its variance: gay-hole, paper or invariant',
    );
  if (config.variance && !optedIn.includes('payloads'))
    throw new InputError('a variance is for a checker that takes payloads: add --with payloads');
  if (optedIn.includes('roles') && !relations.some((relation) => definitionOf(relation).takesRoles))
    throw new InputError(`--with roles: ${binaryOnly(`the relation ${relations[0]}`)}`);
  const carried = config.with?.find((feature) => feature === 'payloads' || feature === 'recursive-payloads');
  if (carried && !relations.some((relation) => definitionOf(relation).takesPayloads))
    throw new InputError(`--with ${carried}: ${sortsOnly(`the relation ${relations[0]}`)}`);

  const usualVariance = lacksVariance ? DEFAULT_VARIANCE : builtin?.showsWith;
  const variance = config.variance ?? (optedIn.includes('payloads') ? usualVariance : undefined);
  const syntax = config.syntax ?? (builtin?.needs === 'equations' ? 'equations' : undefined);
  const dialect = dialectOf({ ...config, syntax }, relations, builtin ? (config.with ?? []) : optedIn);
  const { timeout = DEFAULT_TIMEOUT_MS, without = [], maxSize, soundOnly = false } = config;
  const transport = checker
    ? inProcessTransport(checker, dialect, builtin !== undefined)
    : config.exec
      ? execTransport(config, dialect, folder, relations, timeout)
      : config.module
        ? moduleTransport(config.module, dialect, folder)
        : serveTransport(config, dialect, folder);
  return {
    name: config.name ?? checker?.name ?? ((config.serve ?? config.exec ?? config.module) as string),
    config,
    relations,
    dialect,
    transport,
    flags,
    optedIn,
    variance,
    lacksVariance,
    timeout,
    declared: {
      without,
      maxSize,
      soundOnly,
      allowUndecided: config.allowUndecided ?? DEFAULT_ALLOW_UNDECIDED,
    },
    without: [...without, ...OPT_IN_FEATURES.filter((feature) => !optedIn.includes(feature))],
  };
}

export interface LoadedConfig extends Omit<Config, 'checkers' | 'out'> {
  readonly checkers: readonly CheckerUnderTest[];
}

/** The folder for reports that a config names, whatever else is wrong with it. Undefined if it is not even JSON. */
export function outFolderIn(path: string): string | undefined {
  const config = orUndefined(() => parseJson(readSource(path)));
  return isRecord(config) && typeof config.out === 'string'
    ? resolve(realpathSync(dirname(resolve(path))), config.out)
    : undefined;
}

/** Reads a config. Its paths start from its own folder; `overrides` apply to each of its checkers. */
export function loadConfig(path: string, overrides: CheckerConfig = {}, only?: string): LoadedConfig {
  const source = readSource(path);
  const { checkers, corpus, baseline, ...rest } = validated(source, 'config', configSchema);
  const folder = realpathSync(dirname(resolve(path)));
  const names = checkers.map(
    (config) => config.name ?? config.builtin ?? config.serve ?? config.exec ?? config.module ?? '',
  );
  if (only !== undefined && !names.includes(only))
    throw new InputError(`${source.name} has no checker "${only}", but: ${names.join(', ')}`);

  const chosen = checkers.flatMap((config, index) => {
    const name = names[index];
    const fault = (cause: string): InputError =>
      errorAtPath(source, ['checkers', index], `${name}: ${cause}`);
    if (names.indexOf(name) < index) throw fault('two checkers have this name');
    if (only !== undefined && name !== only) return [];
    const flags = ['--config', path, '--checker', name, ...flagsOf(overrides)];
    try {
      return [checkerUnderTest({ ...config, ...overrides, name }, { folder, flags })];
    } catch (error) {
      throw error instanceof InputError ? fault(error.message) : error;
    }
  });
  const located = (relative: string): string => resolve(folder, relative);
  return {
    ...rest,
    checkers: chosen,
    corpus: corpus?.map(located),
    baseline: baseline && located(baseline),
  };
}
