/** A supply of cases for many built-in checkers in a row. */
import { toJson } from '../../spec/syntax/render';
import type { CaseSupply, PreparedCase } from '../run/preparing';
import { preparedCase, preparedInTurn } from '../run/preparing';

/** They mostly take the same cases, so the first of each run are kept for the next checker, for the latest runs. */
const KEPT = { cases: 1000, runs: 60 };
const keptRuns = new Map<string, Map<string, PreparedCase>>();

export const keptCases: CaseSupply = (plan) => {
  const { checker, relation, selection } = plan;
  const { without, sortNames, variance, dialect, transport } = checker;
  const key = toJson([
    relation,
    selection.seed,
    selection.runs,
    without,
    sortNames,
    variance,
    dialect.takesEquations,
    transport.keepsState,
  ]);
  const cases = keptRuns.get(key) ?? new Map<string, PreparedCase>();
  keptRuns.delete(key);
  keptRuns.set(key, cases);
  if (keptRuns.size > KEPT.runs) keptRuns.delete([...keptRuns.keys()][0]);
  return preparedInTurn(plan, (rules, planned) => {
    const found = cases.get(planned.id) ?? preparedCase(rules, planned);
    if (cases.size < KEPT.cases) cases.set(planned.id, found);
    return found;
  });
};
