/** A checker under test: its settings, and the way to reach it. */
import { realpathSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { match } from 'ts-pattern';
import type { Checker } from '../checkers/checker';
import { validated } from '../corpus/documents';
import { checkerNamed } from '../relations/operations/checkers';
import { InputError } from '../spec/errors';
import { errorAtPath, parseJson } from '../spec/syntax/json-document';
import { isRecord } from '../spec/syntax/json-term';
import { readSource } from '../spec/syntax/source';
import type { Clock } from './clock';
import { REAL_CLOCK } from './clock';
import type { CheckerConfig, Config } from './config';
import { configSchema } from './config';
import type { Transport } from './connect/connection';
import type { Dialect } from './connect/dialect';
import { dialectOf } from './connect/dialect';
import { execTransport } from './connect/exec';
import { inProcessTransport } from './connect/in-process';
import { moduleTransport } from './connect/module';
import { serveTransport } from './connect/serve';
import { orUndefined } from './connect/shared-files';
import type { Settings } from './settings';
import { settingsOf } from './settings';

export interface CheckerUnderTest extends Settings {
  readonly dialect: Dialect;
  readonly transport: Transport;
  readonly clock: Clock;
  /** The arguments that name it to `sessioncheck replay`; none if it exists only in this process. */
  readonly flags: readonly string[];
}

/** Where a checker comes from. */
export interface Origin {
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

export const flagFor = (key: string): string =>
  `--${key.replace(/[A-Z]/, (capital) => `-${capital.toLowerCase()}`)}`;

function flagsOf(config: CheckerConfig): string[] {
  return Object.entries(config).flatMap(([key, value]) => {
    if (value === undefined || NOT_REPLAYED.includes(key)) return [];
    return value === true ? [flagFor(key)] : [flagFor(key), String(value)];
  });
}

export function checkerUnderTest(config: CheckerConfig, origin: Origin = {}): CheckerUnderTest {
  const { folder = process.cwd(), flags = origin.checker ? [] : flagsOf(config) } = origin;
  const builtin = config.builtin === undefined ? origin.builtin : checkerNamed(config.builtin);
  const checker = origin.checker ?? builtin;
  const settings = settingsOf(config, checker, builtin !== undefined);
  const dialect = dialectOf(settings);
  const transport = checker
    ? inProcessTransport(checker, dialect, builtin !== undefined)
    : match(settings.via)
        .with('exec', () => execTransport(settings, dialect, folder))
        .with('module', () => moduleTransport(settings.target, dialect, folder))
        .otherwise(() => serveTransport(settings, dialect, folder));
  return { ...settings, dialect, transport, clock: REAL_CLOCK, flags };
}

/** Without the parts that are not plain data, or that differ between machines. */
export function settingsIn(checker: CheckerUnderTest): Settings {
  const plain = { ...checker, dialect: undefined, transport: undefined, clock: undefined, flags: undefined };
  return plain;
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
