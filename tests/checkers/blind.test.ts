import { BLIND_SETS } from '../../bench/blind';
import { truthOf } from '../../relations/operations/verdicts';

// A fault that no input shows would count as an escape.
test.each(Object.entries(BLIND_SETS))(
  'each fault of the blind set "%s" has a witness',
  (_, { FAULTY, RIGHT }) => {
    const isWrongOn = (checker, witness) => witness.map(checker.start()).at(-1) !== truthOf(witness.at(-1));
    const rightOf = ({ relations }) => RIGHT.find((right) => right.relations[0] === relations[0]);
    expect(FAULTY.filter((faulty) => !isWrongOn(faulty, faulty.witness))).toEqual([]);
    expect(FAULTY.filter((faulty) => isWrongOn(rightOf(faulty), faulty.witness))).toEqual([]);
  },
);
