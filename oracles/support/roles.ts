/** What roles add to a rule for two choices. The paper's own rules do not speak of them. */
import type { Term } from '../../spec/terms';
import { haveSameRole, isChoice } from '../../spec/terms';

/** Two choices are related only if they are with the same participant, or neither names one. */
export const rolesAgree = (t: Term, u: Term): boolean => !isChoice(t) || !isChoice(u) || haveSameRole(t, u);
