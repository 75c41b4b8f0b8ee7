/** The process behind --module: loads the file, and speaks the line protocol for it. */
import { createInterface } from 'node:readline';
import { createJiti } from 'jiti';

type Exports = Partial<Record<string, unknown>> & { default?: Exports };

const reply = process.stdout.write.bind(process.stdout);
// What the module logs must not get between the replies.
process.stdout.write = process.stderr.write.bind(process.stderr);

async function answer(
  exported: Exports,
  { relation, left, right, equations }: Record<string, string>,
): Promise<Exports> {
  // A method needs its object. A CommonJS module's is its default export.
  const candidates = [
    [exported[relation], exported[relation] === exported.default?.[relation] ? exported.default : exported],
    [exported.default?.[relation], exported.default],
    [exported.default, exported],
    [exported],
  ];
  const [check, owner] = candidates.find(([candidate]) => typeof candidate === 'function') ?? [];
  if (typeof check !== 'function')
    return { unsupported: `the module exports no function "${relation}" and no default function` };
  try {
    const result: unknown = await check.call(owner, left, right, relation, ...(equations ? [equations] : []));
    return typeof result === 'object' && result !== null ? (result as Exports) : { result };
  } catch (error) {
    return { error: String(error) };
  }
}

async function serve(path: string): Promise<void> {
  const jiti = createJiti(path, { fsCache: false, interopDefault: false, tsconfigPaths: true });
  const exported = await jiti.import<Exports>(path);
  for await (const line of createInterface({ input: process.stdin })) {
    const request = JSON.parse(line) as Record<string, string>;
    const { result, error, unsupported, unknown } = await answer(exported, request);
    reply(`${JSON.stringify({ id: request.id, result: result ?? null, error, unsupported, unknown })}\n`);
  }
}

serve(process.argv[2]).catch((error: unknown) => {
  process.stderr.write(`cannot load the module: ${String(error)}\n`, () => process.exit(1));
});
