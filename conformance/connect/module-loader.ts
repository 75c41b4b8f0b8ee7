/** Loads a user's JavaScript as Node does, and their TypeScript as their tsconfig.json says. */
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { TsConfigResult } from 'get-tsconfig';
import type { createJiti } from 'jiti';
import { messageOf } from '../../spec/errors';
import { orUndefined } from './shared-files';

type Transform = ReturnType<typeof createJiti>['options']['transform'];

export const isTypeScript = (path: string): boolean => /\.[cm]?tsx?$/.test(path);

/** The compiler would turn a plain import() into require(), which cannot load every ES module. */
const importByNode = new Function('url', 'return import(url)') as (url: string) => Promise<unknown>;

async function tsconfigFor(path: string): Promise<TsConfigResult | null> {
  const { findTsconfig, getTsconfig } = await import('get-tsconfig');
  try {
    return getTsconfig(dirname(path));
  } catch (error) {
    if (!isTypeScript(path)) return null;
    throw new Error(`${findTsconfig(dirname(path))} cannot be read: ${messageOf(error)}`, { cause: error });
  }
}

/** jiti does not read a tsconfig's options, and they change what a class field means. So esbuild goes first. */
async function transformUnder({ config }: TsConfigResult): Promise<Transform> {
  const [{ transformSync }, { createJiti }] = [await import('esbuild'), await import('jiti')];
  const plain = createJiti(__filename, { fsCache: false, interopDefault: false });
  // A target from ES2022 on sets this to true when the tsconfig is read.
  const compilerOptions = { useDefineForClassFields: false, ...config.compilerOptions };
  return (options) => {
    const source = options.ts
      ? transformSync(options.source, {
          loader: 'ts',
          sourcefile: options.filename,
          tsconfigRaw: JSON.stringify({ compilerOptions }),
          target: `node${process.versions.node}`,
          logLevel: 'silent',
        }).code
      : options.source;
    return { code: plain.transform({ ...options, source, ts: false }) };
  };
}

async function importCompiled(path: string): Promise<unknown> {
  const { createJiti } = await import('jiti');
  const tsconfig = await tsconfigFor(path);
  return createJiti(path, {
    fsCache: false,
    interopDefault: false,
    tsconfigPaths: tsconfig?.path ?? false,
    transform: tsconfig ? await transformUnder(tsconfig) : undefined,
  }).import(path);
}

export async function loadModule(path: string): Promise<unknown> {
  if (isTypeScript(path)) return importCompiled(path);
  try {
    // A CommonJS module that has no parent takes itself for the main program.
    if (!path.endsWith('.mjs')) orUndefined(() => module.require(path));
    return await importByNode(pathToFileURL(path).href);
  } catch (error) {
    // JavaScript that is written for a bundler may import TypeScript, or leave out extensions.
    return importCompiled(path).catch(() => Promise.reject(error));
  }
}
