/** A JavaScript or TypeScript checker, served from a process of its own so that it may hang or die. */
import { existsSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { InputError } from '../../spec/errors';
import type { Question } from '../../spec/question';
import { toJson } from '../../spec/syntax/render';
import { shellCommand } from './command-line';
import type { Transport } from './connection';
import type { Dialect } from './dialect';
import { JobFolders } from './job-folder';
import type { Announcement } from './module-host';
import { isTypeScript } from './module-loader';
import type { Server } from './serve';
import { ServedConnection } from './serve';
import { orUndefined } from './shared-files';

const THIRD_ARGUMENT =
  "it is right when called with the two types alone, but gets the relation's name as a third argument. Export a function that drops it, such as (left, right) => yours(left, right)";

/** A longer text may be too deep for JavaScript's parser, or too long for an argument. */
const LONGEST_LITERAL = 20_000;

const accessText = (key: string): string =>
  /^[A-Za-z_]\w*$/.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;

export function moduleTransport(file: string, dialect: Dialect, folder: string): Transport {
  const path = resolve(folder, file);
  if (!existsSync(path)) throw new InputError(`${file}: no such file`);
  let calls: Announcement['calls'] = {};

  function takesAnnouncement(line: string): boolean {
    const announced = line.startsWith('{"calls":') && orUndefined(() => JSON.parse(line) as Announcement);
    if (announced) calls = announced.calls;
    return Boolean(announced);
  }

  function callText(question: Question): string {
    const { left, right, equations } = dialect.values(question);
    const { relation } = question;
    const json = toJson([left, right, relation, ...(equations ? [equations] : [])]);
    const args = json.length > LONGEST_LITERAL ? `...JSON.parse(${JSON.stringify(json)})` : json.slice(1, -1);
    return `console.log(await m${(calls[relation] ?? ['default']).map(accessText).join('')}(${args}));`;
  }

  function reproduction(questions: readonly Question[]): string {
    // An import takes a URL, in which #, ? and % mean something.
    const steps = relative(process.cwd(), path).split(sep);
    const specifier = JSON.stringify(['.', ...steps].join('/').replace(/[#?%]/g, encodeURIComponent));
    const body = ['if (m.default?.__esModule) m = m.default;', ...questions.map(callText)].join(' ');
    const runner = isTypeScript(path) ? ['npx', 'tsx'] : ['node'];
    const script = `import(${specifier}).then(async (m) => { ${body} })`;
    if (script.length <= LONGEST_LITERAL) return shellCommand([...runner, '-e', script]);
    return `${shellCommand(['printf', '%s', script])} | ${shellCommand([...runner, '-'])}`;
  }

  function hosted(...mode: string[]): Transport {
    const folders = new JobFolders(folder, [
      process.execPath,
      join(__dirname, 'module-host.js'),
      path,
      ...mode,
    ]);
    const server: Server = { folders, dialect, host: { takesLine: takesAnnouncement } };
    return { keepsState: true, connect: () => new ServedConnection(server), reproduction };
  }

  return { ...hosted(), otherWay: { transport: hosted('two-arguments'), explanation: THIRD_ARGUMENT } };
}
