/** Reading what a tool's templates print. */
import { freshNames } from '../binding';
import { languageOf } from '../languages';
import type { Pair, Side } from '../question';
import { SIDES } from '../question';
import type { Branch, Choice, Direction, Equation, Language, Payload, Term } from '../terms';
import { actionOf, DIRECTIONS, END, variable } from '../terms';
import type { AutomatonEdge } from './automata/edges';
import { systemOfEdges } from './automata/edges';
import type { Rule } from './earley';
import { parseBy } from './earley';
import type { Source } from './source';
import { errorAt } from './source';
import type { NameTest } from './template-rules';
import { listRules, ruleOf } from './template-rules';
import type { TemplateName, Templates } from './templates';
import { SINGLE } from './templates';

/** The names that the tool can spell. They tell a name from a word of the templates. */
export type NameTests = Record<'labels' | 'variables' | 'roles' | 'sorts', NameTest>;

type RoledBranch = Branch & { readonly role?: string };
type Edge = Omit<AutomatonEdge, 'from'> & { readonly from?: string };

const isNumber: NameTest = (name) => /^\d+$/.test(name);

class TemplateGrammar {
  readonly rules: Rule[] = [];

  constructor(
    private readonly templates: Templates,
    private readonly names: NameTests,
    private readonly source: Source,
  ) {
    this.addPayloads();
    if (templates.edge) this.addAutomata();
    else this.addSessionTypes();
    this.addLambdaTypes();
    this.addFormulae();
  }

  /** A template that the tool lacks gives no rule. */
  private add<Values>(
    head: string,
    name: TemplateName,
    slots: Record<string, string | NameTest>,
    build: (values: Values, offset: number) => unknown,
  ): void {
    const template = this.templates[name];
    if (template !== undefined) this.rules.push(ruleOf(head, template, slots, build));
  }

  /** For a node whose fields are the placeholders of its template. */
  private addNode(head: string, kind: TemplateName, slots: Record<string, string | NameTest> = {}): void {
    this.add<Record<string, unknown>>(head, kind, slots, (values) => ({
      kind: kind === 'variable' ? 'var' : kind,
      ...Object.fromEntries(Object.keys(slots).map((field) => [field, values[field]])),
    }));
  }

  private addPayloads(): void {
    this.rules.push(ruleOf('payload', this.templates.noPayload ?? '', {}, () => undefined));
    this.add<{ type: Payload }>('payload', 'payload', { type: 'carried' }, ({ type }) => type);
    this.add<{ name: string }>('sort', 'sort', { name: this.names.sorts }, ({ name }) => name);
    this.rules.push(...listRules('sorts', 'sort', this.templates.sortSeparator ?? ','), {
      head: 'carried',
      symbols: ['sorts'],
      build: ([names]) => ({ kind: 'sort', name: (names as string[]).join(',') }),
    });
    this.rules.push({ head: 'carried', symbols: ['type'], build: ([type]) => type });
  }

  private choiceOf(
    kind: Direction,
    branches: readonly RoledBranch[],
    given: string | undefined,
    offset: number,
  ): Choice {
    const [role, other] = new Set([given, ...branches.map((branch) => branch.role)].filter(Boolean));
    if (other) throw errorAt(this.source, offset, 'the branches of a choice must all have one role');
    return {
      kind,
      branches: branches.map(({ label, payload, next }) =>
        payload ? { label, payload, next } : { label, next },
      ),
      ...(role && { role }),
    };
  }

  private addSessionTypes(): void {
    const { templates, rules } = this;
    const { labels: label, variables: name, roles: role } = this.names;
    this.addNode('type', 'end');
    this.addNode('type', 'variable', { name });
    if (!templates.definition) this.addNode('type', 'rec', { name, body: 'type' });
    for (const kind of DIRECTIONS) {
      type Values = { branches: RoledBranch | RoledBranch[]; role?: string };
      const build = (values: Values, offset: number): Choice =>
        this.choiceOf(kind, [values.branches].flat(), values.role, offset);
      const single = SINGLE[kind];
      this.add('type', kind, { branches: `${kind} branches`, role }, build);
      if (templates[single] !== templates[kind])
        this.add('type', single, { branches: `${kind} branch`, role }, build);
      rules.push(...listRules(`${kind} branches`, `${kind} branch`, templates[`${kind}Separator`]));
      this.add(
        `${kind} branch`,
        `${kind}Branch`,
        { label, payload: 'payload', next: 'type', role },
        (branch) => branch,
      );
    }
    this.add<Equation>('equation', 'definition', { name, type: 'type' }, (values) => ({
      name: values.name,
      type: values.type,
    }));
    rules.push(...listRules('equations', 'equation', templates.definitionSeparator));
    rules.push({
      head: 'session',
      symbols: [templates.definition ? 'equations' : 'type'],
      build: ([value]) => (Array.isArray(value) ? { ...variable(value[0].name), equations: value } : value),
    });
  }

  private addAutomata(): void {
    const { templates, rules } = this;
    const { labels: label, roles: role } = this.names;
    for (const kind of DIRECTIONS)
      this.add<RoledBranch>(
        'message',
        `${kind}Action`,
        { label, role, payload: 'payload' },
        (branch, offset) => this.choiceOf(kind, [{ ...branch, next: END }], undefined, offset),
      );
    this.add<Edge & { action: Choice }>(
      'edge',
      'edge',
      { from: isNumber, to: isNumber, action: 'message' },
      ({ from, to, action }, offset): Edge => ({ from, to, message: action, offset }),
    );
    rules.push(
      ...listRules('some edges', 'edge', templates.edgeSeparator),
      ...listRules('states', 'state', templates.stateSeparator),
    );
    rules.push(
      { head: 'edges', symbols: [], build: () => [] },
      { head: 'edges', symbols: ['some edges'], build: ([edges]) => edges },
    );
    this.add<{ name: string; edges?: Edge[] }>(
      'state',
      'state',
      { name: isNumber, edges: 'edges' },
      ({ name, edges = [] }) => edges.map((edge) => ({ ...edge, from: name })),
    );
    this.add<{ name: string }>('start', 'start', { name: isNumber }, ({ name }) => name);
    const slots = {
      start: 'start',
      states: 'states',
      edges: 'edges',
      stateCount: isNumber,
      edgeCount: isNumber,
    };
    this.add<{ start?: string; states?: Edge[][]; edges?: Edge[] }>(
      'session',
      'automaton',
      slots,
      ({ start = '0', states = [], edges }) =>
        systemOfEdges(
          this.source,
          `S${start}`,
          (edges ?? states.flat()).map((edge) => ({ ...edge, from: `S${edge.from}`, to: `S${edge.to}` })),
        ),
    );
  }

  private addLambdaTypes(): void {
    const name = this.names.variables;
    for (const kind of ['top', 'bot'] as const) this.addNode('lambda', kind);
    this.addNode('lambda', 'variable', { name });
    this.addNode('lambda', 'rec', { name, body: 'lambda' });
    this.addNode('lambda', 'arrow', { from: 'lambda', to: 'lambda' });
  }

  private addFormulae(): void {
    const { variables: name, labels: label } = this.names;
    for (const kind of ['true', 'false'] as const) this.addNode('formula', kind);
    for (const kind of ['and', 'or'] as const)
      this.addNode('formula', kind, { left: 'formula', right: 'formula' });
    for (const kind of ['box', 'diamond'] as const)
      this.addNode('formula', kind, { action: 'action', body: 'formula' });
    this.addNode('formula', 'variable', { name });
    this.addNode('formula', 'nu', { name, body: 'formula' });
    for (const kind of DIRECTIONS)
      this.add<Branch>('action', `${kind}Action`, { label, payload: 'payload' }, (values) =>
        actionOf(kind, values.label),
      );
  }
}

/** One side. It may be ill-formed. */
export const readByTemplates = (
  source: Source,
  language: Language,
  templates: Templates,
  names: NameTests,
): Term => parseBy(new TemplateGrammar(templates, names, source).rules, language, source) as Term;

/** Both sides, from a text that `query` is the template of. They may be ill-formed. */
export function readQueryByTemplates(
  source: Source,
  query: string,
  languages: Pair<Language>,
  templates: Templates,
  names: NameTests,
): Pair {
  const isInTable = (side: Side): boolean =>
    query.includes('{equations}') && languageOf(languages[side]).hasMessages;
  const [left, right] = SIDES.map((side) => (isInTable(side) ? 'type' : languages[side]));
  const whole = ruleOf<Pair & { equations: Equation[] }>(
    'query',
    query,
    { left, right, equations: 'equations' },
    (values) => {
      const [one, other] = SIDES.map((side) => {
        const term = values[side] ?? END;
        if (!isInTable(side) || term.kind === 'end') return term;
        const name =
          term.kind === 'var'
            ? term.name
            : freshNames(new Set(values.equations.map((equation) => equation.name)))('S');
        return {
          ...variable(name),
          equations: term.kind === 'var' ? values.equations : [{ name, type: term }, ...values.equations],
        };
      });
      return { left: one, right: other };
    },
  );
  return parseBy([whole, ...new TemplateGrammar(templates, names, source).rules], 'query', source) as Pair;
}
