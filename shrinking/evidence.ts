/** Passes that follow the evidence for a verdict, and drop what it does not touch. */
import { languageOf } from '../spec/languages';
import { PairSet } from '../spec/pairs';
import type { Position } from '../spec/positions';
import { head, positions } from '../spec/positions';
import { mapSides, withPair } from '../spec/question';
import { liftSubterm, rewritePlaces } from '../spec/replacement';
import type { Term } from '../spec/terms';
import { isBinder, isChoice } from '../spec/terms';
import type { Pass, PlacesToClash } from './pass';
import { evenSample } from './pass';

/** Keeps only what lies on the way to the clash. */
export const keepPathToClash = (placesToClash: PlacesToClash): Pass =>
  function* (question, sides) {
    const goals = placesToClash(question);
    if (!goals) return;
    const [leaf] = languageOf(sides.left).leaves;
    for (const dropsBranches of [true, false]) {
      yield () =>
        mapSides(question, (root, side) => {
          const visited = new Set(goals.map((goal) => goal[side].index));
          const last = goals[goals.length - 1][side].index;
          const kept = new Set<Term>();
          return rewritePlaces(root, (term, place) => {
            const isKeptAnyway =
              term.kind === 'var' || term.kind === 'sort' || (isBinder(term) && kept.has(term.body));
            if (!visited.has(place.index) && !isKeptAnyway) return { ...leaf };
            const onPath = isChoice(term)
              ? term.branches.filter(({ next, payload }) => kept.has(next) || (payload && kept.has(payload)))
              : [];
            const pruned =
              dropsBranches && isChoice(term) && onPath.length > 0 && place.index !== last
                ? { ...term, branches: onPath }
                : term;
            kept.add(pruned);
            return pruned;
          });
        });
    }
  };

/** A state of the type, and a subformula that is asked of it. */
interface FactPlaces {
  readonly state: Position;
  readonly formula: Position;
}

/** Starts a type and a formula further on. `premisesOf` gives the facts that one rests on. */
export const innerFacts = (premisesOf: (fact: FactPlaces) => readonly FactPlaces[]): Pass =>
  function* (question) {
    const [state, formula] = [positions(question.left)[0], positions(question.right)[0]];
    const facts: FactPlaces[] = [{ state: head(state), formula: head(formula) }];
    const seen = new PairSet<Position>();
    for (const fact of facts) {
      for (const next of facts.length < 5000 ? premisesOf(fact) : [])
        if (seen.add(next.state, next.formula)) facts.push(next);
    }
    for (const fact of evenSample(facts, 24).toReversed())
      yield () =>
        withPair(question, {
          left: liftSubterm(state, fact.state),
          right: liftSubterm(formula, fact.formula),
        });
  };
