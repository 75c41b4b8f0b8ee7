import { crc32 } from 'node:zlib';
import { textbook } from '../../checkers/mutants/textbook';
import { measureMutant } from '../../conformance/measure/kill-rates';
import { casesFor, plannedCases } from '../../conformance/run/cases';
import { DEFAULT_RUNS } from '../../conformance/run/plan';
import { drawCountingSequence } from '../../generators/families/long-lived';
import { allAwkwardSets } from '../../generators/names/name-sets';
import { seededRandom } from '../../generators/random/seeds';
import { drawNearSubtypes } from '../../generators/session/pairs';
import { isSubtype } from '../../oracles/subtyping';
import { checkerNamed } from '../../relations/operations/checkers';
import { decide } from '../../relations/operations/verdicts';
import { definitionOf, questionOf, sidesOf } from '../../relations/table';
import { times } from '../../spec/lists';
import { head } from '../../spec/positions';
import { mapSides, RELATIONS } from '../../spec/question';
import { nodeCount } from '../../spec/sizes';
import { readTerm } from '../../spec/syntax/read';
import { toJson } from '../../spec/syntax/render';
import { isChoice } from '../../spec/terms';
import { children, rewrite } from '../../spec/traversal';
import { question, shown } from '../support';

const SERVED = { without: [], transport: { keepsState: true } };

test.each(RELATIONS)('%s: each case is as long as planned, and can be read back from JSON', (relation) => {
  const sides = sidesOf(relation);
  const planned = [...plannedCases({ seed: 'ci', runs: 260, bundledCorpus: false }, relation, SERVED)];
  for (const { draw, length } of planned) {
    const drawn = draw();
    expect(drawn).toHaveLength(length);
    for (const asked of drawn) {
      expect(() => readTerm(toJson(asked.left), sides.left, sides)).not.toThrow();
      expect(() => readTerm(toJson(asked.right), sides.right)).not.toThrow();
    }
  }
});

test('a generated formula has a modality between each variable and its binder', () => {
  const unguarded = (formula, waiting = []) => {
    if (formula.kind === 'var') return waiting.includes(formula.name);
    if (formula.kind === 'nu') return unguarded(formula.body, [...waiting, formula.name]);
    return children(formula).some((part) => unguarded(part, 'action' in formula ? [] : waiting));
  };
  const cases = [
    ...casesFor({ seed: 'ci', runs: 700, tags: ['random'], bundledCorpus: false }, 'satisfies', SERVED),
  ];
  const formulae = cases
    .flatMap(({ questions }) => questions.map(({ right }) => right))
    .filter((formula) => nodeCount(formula) < 500);
  expect(formulae.length).toBeGreaterThan(400);
  expect(formulae.filter((formula) => unguarded(formula))).toEqual([]);
});

test.each(['satisfies', 'lambda-subtype'])(
  'a pair keeps its verdict in the translation for %s',
  (relation) => {
    const random = seededRandom('ci');
    const verdicts = times(150, () => {
      // A λ-calculus type has no directions.
      const pair = mapSides(drawNearSubtypes(random, { size: 4 }), (side) =>
        rewrite(side, (term) => (isChoice(term) ? { ...term, kind: 'send' } : term)),
      );
      const translated = definitionOf(relation).form.translated(random, pair);
      const expected = isSubtype(pair.left, pair.right);
      if (translated)
        expect([shown(pair), decide(questionOf(relation, translated))]).toEqual([shown(pair), expected]);
      return translated && expected;
    });
    for (const verdict of [true, false])
      expect(verdicts.filter((other) => other === verdict).length).toBeGreaterThan(30);
  },
);

test('some set of names collides under each common hash', () => {
  const by = (step, start) => (name) =>
    [...Buffer.from(name)].reduce((hash, byte) => step(hash, byte) | 0, start);
  const hashes = [
    by((hash, byte) => 31 * hash + byte, 0),
    by((hash, byte) => 33 * hash + byte, 5381),
    by((hash, byte) => Math.imul(hash ^ byte, 16777619), 2166136261),
    (name) => crc32(name),
  ];
  const sets = allAwkwardSets(seededRandom('ci'), 'a', 'b');
  expect(hashes.map((hash) => sets.some((names) => new Set(names.map(hash)).size < names.length))).toEqual(
    hashes.map(() => true),
  );
});

test.each([100, 255, 256, 500, 512])(
  'the counting sequence shows marks that come round after %i questions',
  (period) => {
    const wrongAnswers = (modulus) => {
      const marks = new Map();
      return drawCountingSequence(seededRandom('ci')).filter(({ left, right }, count) => {
        const shortcut = (goal) => {
          const key = `${head(goal.left).index} ${head(goal.right).index}`;
          return marks.get(key) === count % modulus || void marks.set(key, count % modulus);
        };
        return textbook({ shortcut }, left, right) !== isSubtype(left, right);
      }).length;
    };
    expect([wrongAnswers(period) > 0, wrongAnswers(10_000)]).toEqual([true, 0]);
  },
);

test.each(['alike-one-way-binders', 'dual-alike-one-way-binders', 'lambda-alike-one-way-binders'])(
  '%s is caught in the first tenth of a run, on each seed',
  async (name) => {
    const { killed } = await measureMutant(name, {
      seeds: ['1', '2', '3'],
      runs: DEFAULT_RUNS.served / 10,
      shrink: false,
    });
    expect(killed).toBe(3);
  },
);

test('the one-way map of binders accepts the pair that real checkers did', () => {
  const asked = question('rec x. !a. rec y. !b.x', 'rec z. !a. rec z. !b.z');
  expect([checkerNamed('alike-one-way-binders').start()(asked), decide(asked)]).toEqual([true, false]);
});
