/** A JavaScript or TypeScript checker, served from a process of its own so that it may hang or die. */
import { existsSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { InputError } from '../../spec/errors';
import { toJson } from '../../spec/syntax/render';
import { shellCommand } from './command-line';
import type { Transport } from './connection';
import type { Dialect } from './dialect';
import { JobFolders } from './job-folder';
import { servedBy } from './serve';

export function moduleTransport(
  file: string,
  dialect: Dialect,
  folder: string,
  timeoutMs: number,
): Transport {
  const path = resolve(folder, file);
  if (!existsSync(path)) throw new InputError(`${file}: no such file`);
  return {
    keepsState: true,
    connect: servedBy(
      new JobFolders(folder, [process.execPath, join(__dirname, 'module-host.js'), path]),
      dialect,
      timeoutMs,
    ),
    reproduction: (questions) => {
      const calls = questions.map((question) => {
        const { left, right, equations } = dialect.values(question);
        const { relation } = question;
        const args = toJson([left, right, relation, ...(equations ? [equations] : [])]).slice(1, -1);
        const owner = `[m.default, m].find((o) => o?.["${relation}"])`;
        return `console.log(await (${owner}?.["${relation}"] ?? m.default.default ?? m.default).call(${owner}, ${args}));`;
      });
      const specifier = JSON.stringify(`./${relative(process.cwd(), path)}`);
      const runner = /\.[cm]?ts$/.test(path) ? ['npx', 'tsx'] : ['node'];
      return shellCommand([
        ...runner,
        '-e',
        `import(${specifier}).then(async (m) => { ${calls.join(' ')} })`,
      ]);
    },
  };
}
