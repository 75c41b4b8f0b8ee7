/** A checker's templates, with their defaults, and checked against what it is to be sent. */
import { sidesOf } from '../../relations/table';
import { InputError } from '../../spec/errors';
import { languageOf } from '../../spec/languages';
import type { Relation } from '../../spec/question';
import { SIDES } from '../../spec/question';
import type { TemplateName, Templates } from '../../spec/syntax/templates';
import { SINGLE } from '../../spec/syntax/templates';
import type { CheckerConfig, OptInFeature } from '../config';

/** Whether every message is written with this placeholder, in its own template or in that of its choice. */
export function everyMessageHas(placeholder: 'role' | 'payload', templates: Templates): boolean {
  const has = (name: TemplateName): boolean => templates[name]?.includes(`{${placeholder}}`) ?? false;
  if (templates.edge) return has('sendAction') && has('receiveAction');
  return (['send', 'receive'] as const).every((kind) => {
    const single = SINGLE[kind];
    return (
      has(`${kind}Branch`) ||
      (placeholder === 'role' && has(kind) && (templates[single] === undefined || has(single)))
    );
  });
}

function automatonProblem(
  { automaton = '', state = '', start, edge = '', definition }: Templates,
  features: readonly OptInFeature[],
): string | undefined {
  if (definition)
    return 'its syntax has both "definition" and "edge", but a type is either equations or an automaton';
  if (features.includes('payloads')) return 'an edge of an automaton can carry a sort, but no session type';
  if (automaton.includes('{start}') && start === undefined) return 'its syntax lacks the template "start"';
  if (automaton.includes('{states}') && !state) return 'its syntax lacks the template "state"';
  if (automaton.includes('{edges}'))
    return edge.includes('{from}') ? undefined : 'its template "edge" needs {from}';
  return automaton.includes('{states}') && state.includes('{edges}')
    ? undefined
    : 'its template "automaton" needs {edges}, or {states} with {edges} in "state"';
}

function problemOf(
  templates: Templates,
  relations: readonly Relation[],
  features: readonly OptInFeature[],
): string | undefined {
  const carries = features.includes('sorts') || features.includes('payloads');
  const languages = relations.flatMap((relation) => SIDES.map((side) => sidesOf(relation)[side]));
  const needed = [
    ...languages.flatMap((language) => languageOf(language).neededTemplates(templates)),
    ...(carries ? (['payload'] as const) : []),
  ];
  const missing = needed.find((name) => templates[name] === undefined);
  const messages = templates.edge ? 'action' : 'branch';
  if (missing) return `its syntax lacks the template "${missing}"`;
  if (carries && !everyMessageHas('payload', templates))
    return `its ${messages} templates need {payload}, since it takes sorts or payloads`;
  const mentionsRole = Object.values(templates).some((text) => text.includes('{role}'));
  if ((features.includes('roles') || mentionsRole) && !everyMessageHas('role', templates))
    return `its templates need {role} for every send and receive, since ${mentionsRole ? 'one of them has it' : 'it takes roles'}`;
  if (templates.edge && relations.some((relation) => sidesOf(relation).mayBeIllFormed))
    return 'an ill-formed type has no automaton';
  return templates.edge && automatonProblem(templates, features);
}

/** The start, the states and the edges, as far as there are templates for them, each on its own line. */
function defaultAutomaton({ start, state }: Templates): string {
  return [start && '{start}', state && '{states}', !state?.includes('{edges}') && '{edges}']
    .filter(Boolean)
    .join('\n');
}

/** `features` are those that it opted into. */
export function templatesOf(
  syntax: Exclude<CheckerConfig['syntax'], string | undefined>,
  relations: readonly Relation[],
  features: readonly OptInFeature[],
): Templates {
  const { branch, separator = ', ', reference, ...given } = syntax;
  const templates: Templates = {
    end: 'end',
    variable: '{name}',
    sort: '{name}',
    sortSeparator: ',',
    sendSeparator: separator,
    receiveSeparator: separator,
    ...(branch && { sendBranch: branch, receiveBranch: branch }),
    ...(given.definition && { definitionSeparator: '\n' }),
    ...(given.edge && { automaton: defaultAutomaton(given), stateSeparator: '\n', edgeSeparator: '\n' }),
    ...given,
    ...(reference && { variable: reference }),
  };
  const problem = problemOf(templates, relations, features);
  if (problem) throw new InputError(problem);
  return templates;
}
