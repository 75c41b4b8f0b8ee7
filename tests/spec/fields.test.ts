import { graphOf, minimise, termOf } from '../../generators/graph';
import { renameLabels } from '../../generators/names/names';
import { smallerQuestions } from '../../relations/operations/shrink';
import { normaliseBinders, substitute } from '../../spec/binding';
import { dual } from '../../spec/duality';
import { withoutUnusedBinders } from '../../spec/replacement';
import { readType } from '../../spec/syntax/read';
import { END, isChoice } from '../../spec/terms';
import { unfold } from '../../spec/transitions';
import { rewrite, subterms } from '../../spec/traversal';

const marked = rewrite(readType('rec x. rec y. !a<int>.{ ?b.x & ?c.!d } + !e<?f>.x'), (term) =>
  isChoice(term)
    ? { ...term, newField: 1, branches: term.branches.map((branch) => ({ ...branch, newField: 2 })) }
    : term,
);

const fieldsIn = (type) =>
  subterms(type)
    .filter(isChoice)
    .flatMap((choice) => [choice.newField, ...choice.branches.map((branch) => branch.newField)]);

const question = { relation: 'subtype', left: marked, right: END };

test.each(
  Object.entries({
    rewriting: () => rewrite(marked, (term) => term),
    duality: () => dual(marked),
    unfolding: () => unfold(marked),
    substitution: () => substitute(marked.body, 'x', END),
    'renaming binders': () => normaliseBinders(marked),
    'renaming labels': () => renameLabels(question, (label) => `${label}1`).left,
    'dropping binders': () => withoutUnusedBinders(marked),
    'a graph': () => termOf(graphOf(marked), 100),
    'a least graph': () => termOf(minimise(graphOf(marked)), 100),
    'the first step of shrinking': () =>
      [...smallerQuestions(question)].find(({ left }) => fieldsIn(left).length > 2).left,
  }),
)('a new field on a choice or a branch survives %s', (_, copy) =>
  expect(new Set(fieldsIn(copy()))).toEqual(new Set([1, 2])),
);
