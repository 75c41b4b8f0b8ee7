import { checkerUnderTest } from '../../conformance/checker-under-test';
import { runTests } from '../../conformance/run';
import { casesFor, plannedCases } from '../../conformance/run/cases';
import { mergeReports } from '../../conformance/stored/merge';
import { FAMILIES, WORST_CASE } from '../../generators/families/table';
import { graphOf, minimise, nodesOf } from '../../generators/graph';
import { FAMILIES as GROWING } from '../../generators/listed/growing-pairs';
import { nodesIn } from '../../generators/names/names';
import { seededRandom } from '../../generators/random/seeds';
import { rotation, scheduleOfFamily } from '../../generators/schedule';
import { featuresOf } from '../../relations/operations/features';
import { questionSource } from '../../relations/operations/question-source';
import { decide } from '../../relations/operations/verdicts';
import { growthText } from '../../reports/measurements';
import { sum, times } from '../../spec/lists';
import { num } from '../../spec/sizes';
import { toJson } from '../../spec/syntax/render';
import { question } from '../support';

const servedWith = (config) => checkerUnderTest({ serve: 'any', ...config });
const planned = (selection, checker = servedWith()) => [
  ...plannedCases({ seed: '1', ...selection }, checker.relations[0], checker),
];
const drawn = (selection, checker) => [...casesFor({ seed: '1', ...selection }, 'subtype', checker)];

test('a rotation spreads items by weight, and counts the turns of each', () => {
  const at = rotation(['aaa', 'b'], ({ length }) => length);
  expect(times(8, (index) => at(index).join('')).join(' ')).toBe('aaa0 aaa1 b0 aaa2 aaa3 aaa4 b1 aaa5');
});

test('each variant of each family has a turn in the first fifth of a run', () => {
  const checker = servedWith({ with: ['sorts', 'recursive-payloads', 'roles'], syntax: 'equations' });
  const met = new Set(planned({ runs: 4000 }, checker).map(({ family, variant }) => `${family}/${variant}`));
  const all = FAMILIES.flatMap(({ name, variants }) => variants.map((variant) => `${name}/${variant.name}`));
  expect(all.filter((name) => !met.has(name))).toEqual([]);
});

test.each(['satisfies', 'lambda-subtype', 'dual'])('%s has every family that subtype has', (relation) => {
  const familiesOf = (config) =>
    new Set(planned({ runs: 4000 }, servedWith(config)).map(({ family }) => family));
  expect(familiesOf({ relations: [relation] })).toEqual(familiesOf({}));
});

test.each(['random', 'corpus', 'small', 'look-alike'])('the tag %s selects from the run', (tag) => {
  const ids = (cases) => cases.map(({ id }) => id);
  const wanted = ids(planned({ runs: 100 }).filter(({ tags }) => tags.includes(tag)));
  expect([wanted.length > 0, ids(planned({ runs: 100, tags: [tag] }))]).toEqual([true, wanted]);
});

test('the id of a bundled case names it in a run that is too short to hold it', () => {
  const { id } = planned({ runs: 20_000, tags: ['corpus'], ids: ['names/*'] }).at(-1);
  expect(planned({ runs: 1, ids: [id] }).map((each) => each.id)).toEqual([id]);
});

test('a report counts the decided cases of each family by verdict, and shards add up', async () => {
  const run = (shard) =>
    runTests([checkerUnderTest({ builtin: 'tuned', relations: ['subtype'] })], {
      seed: '1',
      runs: 200,
      shard,
    });
  const countsOf = ({ checkers }) => checkers[0].relations[0];
  const { families, tally, trueCases } = countsOf(await run());
  const total = (key) => sum(Object.values(families), (counts) => counts[key]);
  expect([total('cases'), total('decidedYes'), total('decidedNo')]).toEqual([
    tally.passed,
    trueCases.asked,
    tally.passed - trueCases.asked,
  ]);
  expect(Object.keys(families)).toEqual(expect.arrayContaining(['corpus', 'small', 'ordinary', 'sequence']));
  const shards = [await run({ index: 1, count: 2 }), await run({ index: 2, count: 2 })];
  expect(countsOf(mergeReports(shards)).families).toEqual(families);
});

test('a worst case comes both ways round with each verdict', () => {
  const variants = WORST_CASE.variants.filter(({ name }) => name === 'loop-against-its-unrolling');
  const caseAt = scheduleOfFamily({ ...WORST_CASE, variants }, questionSource('subtype'), {});
  const kinds = times(4, (turn) => {
    const [asked] = caseAt(turn).draw(seededRandom('ci'), { size: 6, scale: 40 });
    return `${num(asked.left) < num(asked.right)} ${decide(asked)}`;
  });
  expect(new Set(kinds).size).toBe(4);
});

test('marked rings are explosive, and minimising leaves all their states', () => {
  const { left, right } = GROWING['marked-rings'](seededRandom('ci'), 15);
  const choices = [left, right].map(
    (type) => nodesOf(minimise(graphOf(type))).filter(({ kind }) => kind === 'send').length,
  );
  expect([num(left) + num(right), choices]).toEqual([37, [7, 7]]);
  expect(featuresOf({ relation: 'subtype', left, right })).toContain('explosive');
});

test('growth says how far it tried', () =>
  expect(growthText([{ checker: 'mine', family: 'rings', timings: [{ messages: 256, ms: 3 }] }])).toMatch(
    /not up to 256 messages/,
  ));

test('a checker of equations is asked other questions about one list, in a row', () => {
  const checker = servedWith({ syntax: 'equations' });
  const sequences = drawn({ runs: 1500, ids: ['random/*'] }, checker).filter(
    ({ variant }) => variant === 'one-list',
  );
  const withAListTwice = sequences.filter(({ questions }) => {
    const sent = questions.map((asked) => checker.dialect.values(asked));
    return sent.some(
      (one, at) =>
        toJson(one.equations) === toJson(sent[at + 1]?.equations ?? []) &&
        toJson(one) !== toJson(sent[at + 1]),
    );
  });
  expect(withAListTwice.length).toBeGreaterThan(sequences.length / 2);
});

describe('sorts', () => {
  const sortsSent = (config) =>
    new Set(
      drawn({ runs: 700, bundledCorpus: false }, servedWith({ with: ['sorts'], ...config }))
        .flatMap(({ questions }) => questions.flatMap(nodesIn))
        .flatMap((term) => (term.kind === 'sort' ? [term.name] : [])),
    );

  test('others, and several in one message, go only to a checker that declares them', () => {
    expect(sortsSent({})).toEqual(new Set(['int', 'bool', 'string']));
    const declared = [...sortsSent({ otherSorts: ['nat'], mostSorts: 2 })];
    expect(declared).toEqual(expect.arrayContaining(['nat', 'int,bool', 'bool,int']));
    expect(Math.max(...declared.map((name) => name.split(',').length))).toBe(2);
  });

  test('declaring them needs --with sorts', () =>
    expect(() => servedWith({ mostSorts: 2 })).toThrow(/add --with sorts/));

  test('templates write and read each of several', () => {
    const syntax = {
      rec: 'rec {name}. {body}',
      send: '!{{branches}}',
      receive: '?{{branches}}',
      branch: '{label}{payload}: {next}',
      payload: '({type})',
      sort: '@{name}',
      sortSeparator: ' * ',
    };
    const { dialect } = servedWith({
      with: ['sorts'],
      syntax,
      names: { variables: { pattern: '[A-Z]\\w*', case: 'upper' } },
    });
    const asked = question('!a<int,bool>', 'end');
    const { left, right } = dialect.texts(asked);
    expect(left).toBe('!{a(@int * @bool): end}');
    expect(
      dialect.read(
        [left, right].map((text) => ({ name: 'sent', text })),
        'subtype',
      ).left,
    ).toEqual(asked.left);
  });
});
