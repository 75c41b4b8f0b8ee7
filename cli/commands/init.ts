import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import type { Command } from 'commander';
import { checkerUnderTest } from '../../conformance/checker-under-test';
import type { CheckerConfig } from '../../conformance/config';
import { FORMAT_VERSION, writeText } from '../../corpus/documents';
import { InputError } from '../../spec/errors';
import type { CheckerOptions } from '../checker-options';
import { DEFAULT_CONFIG, describedBy, describesChecker, namesChecker } from '../checker-options';
import { print } from '../output';

const SCHEMA = join(__dirname, '..', '..', '..', 'schemas', 'config.schema.json');

/** Spells `rec X . +{a: X, b: &{c: end}}`. */
const STARTER: CheckerConfig = {
  exec: './my-checker {left} {right}',
  syntax: {
    end: 'end',
    variable: '{name}',
    rec: 'rec {name} . {body}',
    send: '+{{branches}}',
    receive: '&{{branches}}',
    branch: '{label}: {next}',
    separator: ', ',
  },
  names: { labels: { case: 'uncapitalised' }, variables: { case: 'capitalised' } },
};

export function define(command: Command): void {
  describesChecker(command)
    .description('write a config, from the options or as a starter to edit')
    .argument('[file]', 'where to write it', DEFAULT_CONFIG)
    .action((file: string, options: CheckerOptions) => {
      if (existsSync(file)) throw new InputError(`${file} exists already; edit it, or name another file`);
      const described = {
        name: 'my-checker',
        ...(namesChecker(options) ? {} : STARTER),
        ...describedBy(options),
      };
      const { orientation = 'paper' } = described;
      const { relations } = checkerUnderTest(described, { folder: dirname(resolve(file)) });
      const checkers = [{ ...described, relations, orientation }];
      const config = { $schema: relative(dirname(resolve(file)), SCHEMA), version: FORMAT_VERSION, checkers };
      writeText(file, `${JSON.stringify(config, undefined, 2)}\n`);
      const edit = namesChecker(options)
        ? 'If your tool has a syntax of its own, add "syntax" templates (docs/config.md in the package). Then run'
        : 'Put in your command and its syntax, then run';
      print(`Wrote ${file}. ${edit}: sessioncheck test${file === DEFAULT_CONFIG ? '' : ` --config ${file}`}`);
    });
}
