import { certificateFault, certify, decide } from '../../relations/operations/verdicts';
import { times } from '../../spec/lists';
import { MANY_BRANCHES } from '../../spec/syntax/label-table';
import { readType } from '../../spec/syntax/read';

const TAILS = ['', '.x', '<int>', '<?c.x>.?d'];
const choice = (branches, role = '') =>
  readType(`rec x. { ${branches.map((branch) => role + branch).join(' + ')} }`);

describe.each([MANY_BRANCHES - 1, MANY_BRANCHES, MANY_BRANCHES + 1, 5000])('%i branches', (count) => {
  const all = times(count, (index) => `!m${index}${TAILS[index % TAILS.length]}`);

  test.each([
    ['the same order', choice(all), choice(all), true],
    ['the reverse order', choice(all, 'p'), choice(all.toReversed(), 'p'), true],
    ['one missing', choice(all), choice(all.toSpliced(count - 2, 1)), false],
    ['another end to the last', choice(all), choice(all.with(-1, `!m${count - 1}.?z`)), false],
    ['another role', choice(all, 'p'), choice(all, 'q'), false],
  ])('against %s', (_, left, right, result) => {
    const question = { relation: 'subtype', left, right } as const;
    const certificate = certify(question);
    expect([decide(question), certificate.result]).toEqual([result, result]);
    expect(certificateFault(certificate)).toBeUndefined();
  });
});
