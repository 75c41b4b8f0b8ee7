/** The process behind --module: loads the file, and speaks the line protocol for it. */
import { createInterface } from 'node:readline';
import type { Relation } from '../../spec/question';
import { RELATIONS } from '../../spec/question';
import type { ExportPath, Exports } from './module-exports';
import { exportsOf, functionFor, functionNames, valueAt } from './module-exports';
import { loadModule } from './module-loader';
import { replyToThrow } from './thrown';

/** The host's first line: the function that it calls for each relation. */
export interface Announcement {
  readonly calls: Partial<Record<Relation, ExportPath>>;
}

interface Request {
  readonly id: number;
  readonly relation: Relation;
  readonly left: unknown;
  readonly right: unknown;
  readonly equations?: unknown;
}

// A module that is also a command must not take the host's arguments for its own.
const [file, mode] = process.argv.splice(2);

const write = process.stdout.write.bind(process.stdout);
const say = (line: object): boolean => write(`${JSON.stringify(line)}\n`);
// What the module logs must not get between the replies.
process.stdout.write = process.stderr.write.bind(process.stderr);

async function answer(exported: Exports, path: ExportPath | undefined, request: Request): Promise<Exports> {
  const { relation, left, right, equations } = request;
  if (!path) {
    const names = functionNames(exported).join(', ') || 'no function';
    return {
      unsupported: `the module exports ${names}; make one the default export, or name it "${relation}"`,
    };
  }
  const check = valueAt(exported, path) as (...values: unknown[]) => unknown;
  const further = mode === 'two-arguments' ? [] : [relation, ...(equations ? [equations] : [])];
  try {
    const result = await check.call(valueAt(exported, path.slice(0, -1)), left, right, ...further);
    return typeof result === 'object' && result !== null ? (result as Exports) : { result };
  } catch (error) {
    return replyToThrow(error);
  }
}

async function serve(): Promise<void> {
  const exported = exportsOf((await loadModule(file)) as Exports);
  const calls = Object.fromEntries(RELATIONS.map((relation) => [relation, functionFor(exported, relation)]));
  say({ calls } satisfies Announcement);
  for await (const line of createInterface({ input: process.stdin })) {
    const request = JSON.parse(line) as Request;
    const { result, error, cause, unsupported, unknown } = await answer(
      exported,
      calls[request.relation],
      request,
    );
    say({ id: request.id, result: result ?? null, error, cause, unsupported, unknown });
  }
}

serve().catch((error: unknown) => {
  process.stderr.write(`cannot load the module: ${String(error)}\n`, () => process.exit(1));
});
