/** A checker under test, with everything about it settled. */
import { dirname, resolve } from 'node:path';
import type { Checker } from '../checkers/checker';
import { MUTANTS } from '../checkers/mutants';
import { checkerNamed } from '../checkers/registry';
import { validated } from '../corpus/documents';
import type { Feature } from '../properties/features';
import { InputError } from '../spec/errors';
import type { Relation, Variance } from '../spec/question';
import { errorAtPath } from '../spec/syntax/json-document';
import { readSource } from '../spec/syntax/source';
import type { CheckerConfig, Config } from './config';
import { configSchema, OPT_IN_FEATURES } from './config';
import type { Dialect } from './dialect';
import { dialectOf } from './dialect';
import type { Transport } from './transports/connection';
import { execTransport } from './transports/exec';
import { inProcessTransport } from './transports/in-process';
import { moduleTransport } from './transports/module';
import { serveTransport } from './transports/serve';

export const DEFAULT_TIMEOUT_MS = 5000;

export interface Subject {
  readonly name: string;
  readonly relations: readonly Relation[];
  readonly dialect: Dialect;
  readonly transport: Transport;
  /** Features never to send, those that it has not opted into among them. */
  readonly without: readonly Feature[];
  /** Given only if it takes payloads. */
  readonly variance?: Variance;
  readonly soundOnly: boolean;
  readonly orientation: CheckerConfig['orientation'];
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
}

function flagsOf(config: CheckerConfig): string[] {
  return Object.entries(config).flatMap(([key, value]) => {
    if (value === undefined || key === 'relations' || key === 'without') return [];
    const flag = `--${key.replace(/[A-Z]/, (capital) => `-${capital.toLowerCase()}`)}`;
    return value === true ? [flag] : [flag, String(value)];
  });
}

export function subjectOf(config: CheckerConfig, setting: Setting = {}): Subject {
  const { folder = process.cwd(), flags = setting.checker ? [] : flagsOf(config) } = setting;
  const builtin = config.builtin === undefined ? undefined : checkerNamed(config.builtin);
  const checker = setting.checker ?? builtin;
  const relations = [...new Set<Relation>(config.relations ?? checker?.relations ?? ['subtype'])];
  const foreign = relations.find((relation) => checker && !checker.relations.includes(relation));
  if (foreign)
    throw new InputError(`${checker?.name} decides ${checker?.relations.join(', ')}, and not ${foreign}`);

  // A mutant is tested as an outside checker is: it gets payloads only if its fault is about them.
  const takesPayloads = builtin && (builtin.showsWith || !MUTANTS.includes(builtin));
  const optedIn = config.with ?? (takesPayloads ? OPT_IN_FEATURES : []);
  if (config.with?.includes('payloads') && !config.variance && !builtin && relations.includes('subtype'))
    throw new InputError(
      'a checker that takes payloads must declare its variance: gay-hole, paper or invariant',
    );
  if (config.variance && !optedIn.includes('payloads'))
    throw new InputError('a variance is for a checker that takes payloads: add --with payloads');

  const variance = config.variance ?? (optedIn.includes('payloads') ? builtin?.showsWith : undefined);
  const dialect = dialectOf(config, relations);
  const transport = checker
    ? inProcessTransport(checker, dialect, builtin !== undefined)
    : config.exec
      ? execTransport(config, dialect, folder, relations)
      : config.module
        ? moduleTransport(config.module, dialect, folder)
        : serveTransport(config.serve as string, dialect, folder);
  return {
    name: config.name ?? checker?.name ?? ((config.serve ?? config.exec ?? config.module) as string),
    ...{ relations, dialect, transport, flags, variance, orientation: config.orientation },
    without: [...(config.without ?? []), ...OPT_IN_FEATURES.filter((feature) => !optedIn.includes(feature))],
    soundOnly: config.soundOnly ?? false,
    timeout: config.timeout ?? DEFAULT_TIMEOUT_MS,
  };
}

export interface LoadedConfig extends Omit<Config, 'checkers'> {
  readonly subjects: readonly Subject[];
}

/** Reads a config. Its paths start from its own folder; `overrides` apply to each of its checkers. */
export function loadConfig(path: string, overrides: CheckerConfig = {}, only?: string): LoadedConfig {
  const source = readSource(path);
  const { checkers, corpus, baseline, out, ...rest } = validated(source, configSchema);
  const folder = dirname(resolve(path));
  const names = checkers.map((own) => own.name ?? own.builtin ?? own.serve ?? own.exec ?? own.module ?? '');
  if (only !== undefined && !names.includes(only))
    throw new InputError(`${source.name} has no checker "${only}", but: ${names.join(', ')}`);

  const subjects = checkers.flatMap((config, index) => {
    const name = names[index];
    const fault = (cause: string): InputError =>
      errorAtPath(source, ['checkers', index], `${name}: ${cause}`);
    if (names.indexOf(name) < index) throw fault('two checkers have this name');
    if (only !== undefined && name !== only) return [];
    const flags = ['--config', path, '--checker', name, ...flagsOf(overrides)];
    try {
      return [subjectOf({ ...config, ...overrides, name }, { folder, flags })];
    } catch (error) {
      throw error instanceof InputError ? fault(error.message) : error;
    }
  });
  const located = (own: string): string => resolve(folder, own);
  return {
    ...rest,
    subjects,
    corpus: corpus?.map(located),
    baseline: baseline && located(baseline),
    out: out && located(out),
  };
}
