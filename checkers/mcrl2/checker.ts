/** The paper's route: subtyping handed to the mCRL2 toolset, if that is on PATH. */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { actionsOf } from '../../spec/alphabet';
import { characteristicFormula, withDummyFixpoints } from '../../spec/characteristic';
import { InputError, LimitError } from '../../spec/errors';
import type { Direction, SessionType } from '../../spec/terms';
import type { Checker } from '../checker';
import { fromSubtyping } from '../from-algorithm';
import { mcfFormula, mcrl2Model } from './export';

const PIPELINE = [
  ['mcrl22lps', 'model.mcrl2', 'model.lps'],
  ['lps2pbes', '-f', 'formula.mcf', 'model.lps', 'model.pbes'],
  ['pbes2bool', 'model.pbes'],
];
const STAGE_TIMEOUT_MS = 60_000;

function missingTools(): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const isOnPath = (tool: string): boolean =>
    folders.some((folder) => ['', '.exe'].some((end) => existsSync(join(folder, tool + end))));
  const missing = PIPELINE.map(([tool]) => tool).filter((tool) => !isOnPath(tool));
  return missing.length > 0 ? `mCRL2's ${missing.join(', ')} not found on PATH` : undefined;
}

function runStage([tool, ...args]: string[], cwd: string): string {
  const run = spawnSync(tool, args, {
    cwd,
    encoding: 'utf8',
    timeout: STAGE_TIMEOUT_MS,
    killSignal: 'SIGKILL',
  });
  if ((run.error as NodeJS.ErrnoException | undefined)?.code === 'ETIMEDOUT') {
    throw new LimitError(`${tool} passed its limit of ${STAGE_TIMEOUT_MS / 1000} s`);
  }
  if (run.status !== 0)
    throw new InputError(`${tool} failed: ${run.error?.message ?? (run.stderr.trim() || run.signal)}`);
  return run.stdout.trim();
}

/** `model ⊨ F(characterised, on)`, with the dummy fixpoints that the paper's tool uses. */
function modelSatisfies(model: SessionType, characterised: SessionType, on: Direction): boolean {
  const folder = mkdtempSync(join(tmpdir(), 'sessioncheck-mcrl2-'));
  try {
    writeFileSync(join(folder, 'model.mcrl2'), mcrl2Model(model, actionsOf(model, characterised)));
    writeFileSync(
      join(folder, 'formula.mcf'),
      mcfFormula(withDummyFixpoints(characteristicFormula(characterised, on))),
    );
    const verdict = PIPELINE.map((stage) => runStage(stage, folder)).at(-1);
    if (verdict !== 'true' && verdict !== 'false')
      throw new InputError(`pbes2bool gave no verdict, but "${verdict}"`);
    return verdict === 'true';
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export const MCRL2_CHECKERS: readonly Checker[] = [
  fromSubtyping('mcrl2', 'U ⊨ F(T, ⊕), by the mCRL2 toolset', (left, right) =>
    modelSatisfies(right, left, 'send'),
  ),
  fromSubtyping('mcrl2-right', 'T ⊨ F(U, &), by the mCRL2 toolset', (left, right) =>
    modelSatisfies(left, right, 'receive'),
  ),
].map((checker) => ({ ...checker, unavailable: missingTools }));
