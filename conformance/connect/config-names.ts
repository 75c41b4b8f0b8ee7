/** Which names a checker can spell, by its config and its syntax. */
import type { SpelledKind, Spelling, Spellings } from '../../generators/names/spelling';
import { canSpell } from '../../generators/names/spelling';
import { InputError } from '../../spec/errors';
import type { SyntaxName } from '../../spec/syntax/print';
import { KEYWORDS } from '../../spec/syntax/print';
import type { NameTests } from '../../spec/syntax/read-templates';
import type { Templates } from '../../spec/syntax/templates';
import type { NameRule } from '../config';
import type { Settings } from '../settings';

const CASES: Record<NonNullable<NameRule['case']>, (name: string) => string> = {
  lower: (name) => name.toLowerCase(),
  upper: (name) => name.toUpperCase(),
  capitalised: (name) => name[0].toUpperCase() + name.slice(1),
  uncapitalised: (name) => name[0].toLowerCase() + name.slice(1),
};

const PATTERNS: Record<SyntaxName | 'templates', string> = {
  json: '[^]+',
  paper: '\\w+',
  equations: '\\w+',
  bracket: '[A-Za-z0-9]+',
  templates: '[A-Za-z][A-Za-z0-9]*',
};

function spelling(
  kind: SpelledKind,
  rule: NameRule,
  pattern: string,
  isTaken: (name: string) => boolean,
): Spelling {
  const whole = new RegExp(`^(?:${rule.pattern ?? pattern})$`);
  const accepts = (name: string): boolean =>
    whole.test(name) && !rule.reserved?.includes(name) && !isTaken(name);
  const adapt = rule.case && CASES[rule.case];
  if (!['lab', 'vab', 'x12'].some((name) => accepts(adapt?.(name) ?? name)))
    throw new InputError(`its pattern for ${kind} refuses plain names; for capitals, give "case" too`);
  return { accepts, adapt };
}

const wordsIn = (text: string): string[] => text.replace(/\{\w+\}/g, ' ').match(/\w+/g) ?? [];

export interface CheckerNames {
  readonly spellings: Spellings;
  readonly spellsAnything: boolean;
  /** For reading by its templates. */
  readonly tests: NameTests;
}

/** `syntax` is `json` if the checker gets no text. */
export function namesOf(
  { names, file, output, sortNames }: Settings,
  syntax: SyntaxName | Templates,
): CheckerNames {
  const ownWords = typeof syntax === 'object' ? Object.values(syntax).flatMap(wordsIn) : KEYWORDS;
  const keywords = new Set([
    ...(syntax === 'json' ? [] : [...ownWords, ...sortNames]),
    ...wordsIn(file.template ?? ''),
  ]);
  // A tool may echo its input, and a label must not then be read as its verdict.
  const verdicts = [output.yes, output.no].flatMap((source) => (source ? [new RegExp(source)] : []));
  const isTaken = (name: string): boolean =>
    keywords.has(name) || (name.length > 3 && verdicts.some((verdict) => verdict.test(name)));
  const pattern = PATTERNS[typeof syntax === 'object' ? 'templates' : syntax];
  const [labels, variables, roles] = (['labels', 'variables', 'roles'] as const).map((kind) =>
    spelling(kind, names?.[kind] ?? {}, pattern, isTaken),
  );
  return {
    spellings: { labels, variables, roles },
    spellsAnything: syntax === 'json' && !names && keywords.size + verdicts.length === 0,
    tests: {
      labels: (name) => canSpell(labels, name),
      variables: (name) => canSpell(variables, name),
      roles: (name) => canSpell(roles, name),
      sorts: (name) => /^\w+$/.test(name) && !ownWords.includes(name) && !canSpell(variables, name),
    },
  };
}
