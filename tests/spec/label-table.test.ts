import { times } from '../../spec/lists';
import { labelHash, LabelTable, MANY_BRANCHES } from '../../spec/syntax/label-table';
import { readType } from '../../spec/syntax/read';
import { END } from '../../spec/terms';

const branchesOf = (labels) => labels.map((label) => ({ label, next: END }));

describe.each([
  ['its own hash', labelHash, 20_000],
  ['one hash for all, at the last slot', () => -1, 300],
  ['hashes that differ only in their top bits', (label) => label.length << 28, 300],
])('with %s', (_, hash, count) => {
  test.each([1, 100, count])('the numbers are those of a map, with a batch after %i labels', (before) => {
    const table = new LabelTable(hash);
    const numbers = new Map();
    function expected(label, role) {
      const key = `${role} ${label}`;
      if (!numbers.has(key)) numbers.set(key, numbers.size);
      return numbers.get(key);
    }
    function oneByOne(labels, role) {
      const found = labels.map((label) => table.numberOf(label, role));
      expect(found).toEqual(labels.map((label) => expected(label, role)));
    }
    function together(labels, role) {
      const found = [];
      table.numberEach(branchesOf(labels), role, (number) => found.push(number));
      expect(found).toEqual(labels.map((label) => expected(label, role)));
    }
    const labels = ['', 'é', ...times(count, (index) => `m${index % (count - 9)}`)];
    oneByOne(labels.slice(0, before), 'p');
    together(labels.slice(0, 3), 'p');
    for (const role of ['', 'p', 'q']) together(labels, role);
    for (const role of ['r', 'q', '', 'p']) oneByOne(labels.toReversed(), role);
    const keys = [...numbers.keys()];
    expect(table.labels.slice(0, table.size)).toEqual(keys.map((key) => key.split(' ')[1]));
  });
});

test.each([
  ['a counter at the end', (index) => `m${index}`],
  ['a counter at the start', (index) => `${index}_request_of_the_client`],
  ['two letters', (index) => index.toString(2).replaceAll('0', 'a')],
  ['one character', (index) => String.fromCharCode(index)],
])('labels with %s are spread over the slots', (_, label) => {
  const slots = new Set(times(2 ** 15, (index) => labelHash(label(index), '') & 0xffff));
  // Random hashes would take 79% as many slots as there are labels.
  expect(slots.size / 2 ** 15).toBeGreaterThan(0.75);
});

test.each([MANY_BRANCHES - 3, MANY_BRANCHES - 2, 5000])(
  'the first repeat after %i labels is named',
  (count) => {
    const text = [...times(count, (index) => `!m${index}`), '!m7', '!m2'].join(' +\n');
    expect(() => readType(text)).toThrow(`:${count + 1}:1: the label "m7" is repeated in one choice`);
  },
);
