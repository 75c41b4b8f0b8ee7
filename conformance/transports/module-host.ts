/** The process behind --module: loads the file, and speaks the line protocol for it. */
import { createInterface } from 'node:readline';
import { createJiti } from 'jiti';

type Exports = Partial<Record<string, unknown>> & { default?: Exports };

const reply = process.stdout.write.bind(process.stdout);
// What the module logs must not get between the replies.
process.stdout.write = process.stderr.write.bind(process.stderr);

async function answer(exported: Exports, { relation, left, right }: Record<string, string>): Promise<object> {
  const candidates = [exported[relation], exported.default?.[relation], exported.default, exported];
  const check = candidates.find((candidate) => typeof candidate === 'function');
  if (!check) return { unsupported: `the module exports no function "${relation}" and no default function` };
  try {
    const result: unknown = await check(left, right, relation);
    return typeof result === 'object' && result !== null ? result : { result };
  } catch (error) {
    return { error: String(error) };
  }
}

async function serve(path: string): Promise<void> {
  const exported = await createJiti(__filename, { fsCache: false, interopDefault: false }).import<Exports>(
    path,
  );
  for await (const line of createInterface({ input: process.stdin })) {
    const request = JSON.parse(line) as Record<string, string>;
    reply(`${JSON.stringify({ ...(await answer(exported, request)), id: request.id })}\n`);
  }
}

serve(process.argv[2]).catch((error: unknown) => {
  process.stderr.write(`cannot load the module: ${String(error)}\n`, () => process.exit(1));
});
