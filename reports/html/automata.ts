/** Types drawn as automata, with the path to a clash marked. */
import { pathOfSide } from '../../relations/operations/verdicts';
import { definitionOf } from '../../relations/table';
import type { Step } from '../../spec/certificate';
import type { Question } from '../../spec/question';
import { nodeCount } from '../../spec/sizes';
import type { Term } from '../../spec/terms';
import { subterms } from '../../spec/traversal';
import { isWellFormed } from '../../spec/well-formed';
import type { Marked } from '../dot';
import { stepKey, toPicture } from '../dot';
import { graphRenderer } from './graphviz';
import { Html, markup } from './markup';

const MOST_NODES = 400;
const SVG_START = /^[^]*?<svg width="(\d+)pt" height="(\d+)pt"/;
const TYPE_KINDS = ['end', 'send', 'receive', 'rec', 'var', 'sort', 'top', 'bot', 'arrow'];

const LEGENDS = {
  inStep: 'The failing path is red, and the two states that clash are shaded.',
  outOfStep:
    'The way that each side has gone is red, and where it stands at the clash is shaded. The right is further on than the left by the pending receives, which "why" lists.',
};

/** Draws named terms side by side. Formulae and ill-formed types have no automaton, and are passed over. */
export type Draw = (
  terms: readonly [string, Term][],
  clash?: { question: Question; path: readonly Step[] },
) => Html;

export async function automatonDrawer(): Promise<Draw> {
  const render = await graphRenderer();

  function figure(name: string, type: Term, marked?: Marked): Html {
    const isTooLarge = nodeCount(type) > MOST_NODES;
    const drawn = isTooLarge ? undefined : render(toPicture(type, marked));
    if (!drawn)
      return markup`<figure><figcaption>${name}: ${isTooLarge ? 'too large' : 'too little memory'} to draw</figcaption></figure>`;
    // The style sheet scales the picture by its natural size.
    const [, width, height] = SVG_START.exec(drawn) ?? [];
    const svg = drawn
      .replace(SVG_START, '<svg role="img" aria-label="automaton"')
      .replace(/<!--[^]*?-->|<title>[^<]*<\/title>/g, '')
      .replace(/<g id="[^"]*"/g, '<g');
    return markup`<figure style="--width: ${width}; --height: ${height}"><figcaption>${name}</figcaption><div class="scroll">${new Html(svg)}</div></figure>`;
  }

  return (terms, clash) => {
    const figures = terms
      .filter(([, term]) => subterms(term).every(({ kind }) => TYPE_KINDS.includes(kind)))
      .filter(([, term]) => isWellFormed(term))
      .map(([name, term]) => {
        const own =
          clash && (name === 'left' || name === 'right') && pathOfSide(clash.question, clash.path, name);
        return figure(name, term, own ? { places: own.places, steps: own.steps.map(stepKey) } : undefined);
      });
    const areInStep = clash && definitionOf(clash.question.relation).clashes?.areInStep;
    const legend = clash && markup`<p class="note">${areInStep ? LEGENDS.inStep : LEGENDS.outOfStep}</p>`;
    return figures.length > 0 ? markup`<div class="automata">${figures}</div>${legend}` : markup``;
  };
}
