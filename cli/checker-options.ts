/** The options that name a checker, which several commands share. */
import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import type { CheckerUnderTest, LoadedConfig } from '../conformance/checker-under-test';
import { checkerUnderTest, flagFor, loadConfig } from '../conformance/checker-under-test';
import type { CheckerConfig } from '../conformance/config';
import { checkerSchema, MOST_SORTS, OMISSIONS, OPT_IN_FEATURES, TRANSPORTS } from '../conformance/config';
import { DEFAULT_ALLOW_UNDECIDED, DEFAULT_TIMEOUT_MS } from '../conformance/settings';
import { DEFAULT_RELATION } from '../relations/table';
import { InputError } from '../spec/errors';
import type { Relation } from '../spec/question';
import { RELATIONS, VARIANCES } from '../spec/question';
import { SYNTAXES } from '../spec/syntax/print';
import { choice, decimal, listOf, orientationOption, wholeNumber } from './arguments';

export const DEFAULT_CONFIG = 'sessioncheck.json';

export interface CheckerOptions extends CheckerConfig {
  readonly relation?: Relation[];
  /** False after --no-config. */
  readonly config?: string | false;
  readonly checker?: string;
}

export function describesChecker(command: Command): Command {
  return command
    .optionsGroup('The checker:')
    .option('--serve <command>', 'a command that answers JSON lines')
    .option('--exec <command>', 'a command for each case, with {left} {right} or {leftFile} {rightFile}')
    .option(
      '--module <file>',
      'a JavaScript or TypeScript file that exports (left, right, relation) => verdict',
    )
    .option('--builtin <name>', 'a checker from "sessioncheck list"')
    .option('--name <name>', 'what to call it in reports and baselines')
    .option('--relation <names>', `${RELATIONS.join(', ')} (default: ${DEFAULT_RELATION})`, listOf(RELATIONS))
    .addOption(orientationOption('which way round it takes subtyping'))
    .addOption(
      choice('--syntax <syntax>', 'how types are written (default: paper for --exec, else json)', SYNTAXES),
    )
    .option('--yes <regex>', 'output of --exec that means yes (default: exit code 0)')
    .option('--no <regex>', 'output that means no (default: exit code 1, with no error on standard error)')
    .option('--exit-no <code>', 'the exit code that means no, without --no (default: 1)', wholeNumber(1, 255))
    .option('--unknown <regex>', "output that means don't know")
    .option('--unsupported <regex>', 'output that refuses the input')
    .option('--log <regex>', 'lines that are only a log: neither an error nor a reply')
    .option('--sound-only', 'a "no" where "yes" is right is no fault')
    .option('--without <features>', 'never send these features, or recursion', listOf(OMISSIONS))
    .option(
      '--max-size <messages>',
      'never send a pair of more messages, both sides together',
      wholeNumber(0),
    )
    .option(
      '--allow-undecided <percent>',
      `of each part of the cases without features (default: ${DEFAULT_ALLOW_UNDECIDED})`,
      decimal(0, 100),
    )
    .option('--strict', 'fail on errors on features, and on limits')
    .option('--with <features>', `opt into ${OPT_IN_FEATURES.join(', ')}`, listOf(OPT_IN_FEATURES))
    .option('--other-sorts <names>', 'sorts that it knows beside int, bool and string', (text) =>
      text.split(','),
    )
    .option(
      '--most-sorts <n>',
      'the most sorts of one message, as in a(int, bool) (default: 1)',
      wholeNumber(1, MOST_SORTS),
    )
    .addOption(choice('--variance <variance>', 'how it compares payloads', VARIANCES))
    .option('--timeout <ms>', `for one answer (default: ${DEFAULT_TIMEOUT_MS})`, wholeNumber(1));
}

export function takesChecker(command: Command): Command {
  return describesChecker(command)
    .option('--config <file>', `checkers described in a file (default: ${DEFAULT_CONFIG}, if there is one)`)
    .option('--checker <name>', 'only this checker of the config')
    .optionsGroup('Options:');
}

/** For a command that also works without a checker. */
export const takesCheckerOrNone = (command: Command): Command =>
  takesChecker(command).option('--no-config', `do not read ${DEFAULT_CONFIG}`);

export const namesChecker = (options: CheckerOptions): boolean =>
  TRANSPORTS.some((transport) => options[transport] !== undefined);

/** The config that these options lead to, if they do lead to one. */
export function configPathOf(options: CheckerOptions): string | undefined {
  if (namesChecker(options) || options.config === false) return undefined;
  return options.config ?? (existsSync(DEFAULT_CONFIG) ? DEFAULT_CONFIG : undefined);
}

export const hasChecker = (options: CheckerOptions): boolean =>
  namesChecker(options) || options.checker !== undefined || configPathOf(options) !== undefined;

/** The part of a checker's description that the flags give. */
export function describedBy(options: CheckerOptions): CheckerConfig {
  const given = Object.entries({ ...options, relations: options.relation }).filter(
    ([key, value]) => key in checkerSchema.shape && value !== undefined,
  );
  const config: CheckerConfig = Object.fromEntries(given);
  const isWhole = TRANSPORTS.some((transport) => transport in config);
  const issue = checkerSchema.safeParse(isWhole ? config : { ...config, serve: 'from the config' }).error
    ?.issues[0];
  if (issue)
    throw new InputError(
      issue.path.length > 0 ? `${flagFor(String(issue.path[0]))}: ${issue.message}` : ONE_SOURCE,
    );
  return config;
}

const ONE_SOURCE = 'name the checker with exactly one of --serve, --exec, --module, --builtin and --config';

export function checkersFrom(options: CheckerOptions): LoadedConfig {
  const described = describedBy(options);
  if (namesChecker(options)) {
    if (options.config || options.checker !== undefined) throw new InputError(ONE_SOURCE);
    return { checkers: [checkerUnderTest(described)] };
  }
  const path = configPathOf(options);
  if (path === undefined) throw new InputError(`${ONE_SOURCE}; "sessioncheck init" writes a config`);
  return loadConfig(path, described, options.checker);
}

export function oneCheckerFrom(options: CheckerOptions): CheckerUnderTest {
  const { checkers } = checkersFrom(options);
  if (checkers.length > 1)
    throw new InputError(`choose one with --checker: ${checkers.map(({ name }) => name).join(', ')}`);
  return checkers[0];
}
