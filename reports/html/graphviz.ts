/** DOT to SVG. Run as a program, it does so from standard input to standard output. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { instance } from '@viz-js/viz';

/** Undefined if the graph cannot be drawn here. */
export type Render = (dot: string) => string | undefined;

/** WebAssembly reserves some gigabytes of addresses unless told not to, and that can be told only at start-up. */
function inAnotherProcess(dot: string): string | undefined {
  const { status, stdout } = spawnSync(process.execPath, ['--disable-wasm-trap-handler', __filename], {
    input: dot,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  return status === 0 ? stdout : undefined;
}

async function inThisProcess(): Promise<(dot: string) => string> {
  const graphviz = await instance();
  return (dot) => graphviz.renderString(dot, { format: 'svg' });
}

export const graphRenderer = (): Promise<Render> => inThisProcess().catch(() => inAnotherProcess);

if (require.main === module)
  void inThisProcess().then((render) => process.stdout.write(render(readFileSync(0, 'utf8'))));
