/** All terms of a given number of nodes, once each up to the names of binders and the order of branches. */
import { normaliseBinders } from '../../spec/binding';
import { and, box, diamond, FALSE, or, TRUE } from '../../spec/formula';
import { times } from '../../spec/lists';
import type { Action, Branch, Formula, LambdaType, Payload, SessionType, Term } from '../../spec/terms';
import { arrow, BOT, END, TOP, variable } from '../../spec/terms';

/** The terms of exactly this many nodes. */
export type Enumeration<T> = (size: number) => readonly T[];

interface Grammar<T extends Term> {
  readonly binder: 'rec' | 'nu';
  readonly leaves: readonly T[];
  /** The terms of `size` nodes that start with a constructor; `guards` says whether it guards the variables. */
  readonly constructors: (size: number, below: (size: number, guards: boolean) => readonly T[]) => T[];
}

function enumeration<T extends Term>({ binder, leaves, constructors }: Grammar<T>): Enumeration<T> {
  const tables = new Map<string, readonly T[]>();
  /** Under `bound` binders, of which the first `usable` are guarded. */
  function terms(size: number, bound: number, usable: number): readonly T[] {
    const key = `${size} ${bound} ${usable}`;
    if (size < 1) return [];
    if (size === 1) return [...leaves, ...times(usable, (level) => variable(`b${level}`) as T)];
    if (!tables.has(key)) {
      const binders = terms(size - 1, bound + 1, usable).map(
        (body) => ({ kind: binder, name: `b${bound}`, body }) as Term as T,
      );
      tables.set(key, [
        ...constructors(size, (inner, guards) => terms(inner, bound, guards ? bound : usable)),
        ...binders,
      ]);
    }
    return tables.get(key) as readonly T[];
  }
  const closed: (readonly T[])[] = [];
  return (size) => (closed[size] ??= terms(size, 0, 0).map(normaliseBinders));
}

function splits<T, Result>(
  total: number,
  parts: (size: number) => readonly T[],
  join: (one: T, other: T) => Result,
): Result[] {
  return times(Math.max(0, total - 1), (index) => index + 1).flatMap((size) =>
    parts(size).flatMap((one) => parts(total - size).map((other) => join(one, other))),
  );
}

export interface SessionGrammar {
  readonly labels: readonly string[];
  /** Variables that may occur without a binder. */
  readonly free?: readonly string[];
  /** `open` stands for the types themselves, with the variables in scope. */
  readonly payloads?: Enumeration<Payload> | 'open';
}

export function sessionTypes({ labels, free = [], payloads }: SessionGrammar): Enumeration<SessionType> {
  return enumeration<SessionType>({
    binder: 'rec',
    leaves: [END, ...free.map(variable)],
    constructors: (size, below) => {
      const branchesOf = (label: string, nodes: number): Branch[] => [
        ...below(nodes, true).map((next) => ({ label, next })),
        ...times(payloads ? nodes : 0, (carried) =>
          (payloads === 'open' ? below(carried, true) : (payloads?.(carried) ?? [])).flatMap((payload) =>
            below(nodes - carried, true).map((next) => ({ label, payload, next })),
          ),
        ).flat(),
      ];
      /** The lists of branches of `nodes` nodes in all, with labels from `from` on. */
      function lists(from: number, nodes: number): Branch[][] {
        if (nodes === 0 || from === labels.length) return nodes === 0 ? [[]] : [];
        const withLabel = times(nodes, (index) => nodes - index).flatMap((size) => {
          const rests = lists(from + 1, nodes - size);
          return rests.length === 0
            ? []
            : branchesOf(labels[from], size).flatMap((branch) => rests.map((rest) => [branch, ...rest]));
        });
        return [...withLabel, ...lists(from + 1, nodes)];
      }
      const all = lists(0, size - 1);
      return (['send', 'receive'] as const).flatMap((kind) => all.map((branches) => ({ kind, branches })));
    },
  });
}

export const lambdaTypes: Enumeration<LambdaType> = enumeration<LambdaType>({
  binder: 'rec',
  leaves: [TOP, BOT],
  constructors: (size, below) => splits(size - 1, (inner) => below(inner, true), arrow),
});

/** Formulae in which every bound variable is under a modality. */
export function formulae(actions: readonly Action[]): Enumeration<Formula> {
  return enumeration<Formula>({
    binder: 'nu',
    leaves: [TRUE, FALSE],
    constructors: (size, below) => [
      ...[box, diamond].flatMap((modality) =>
        actions.flatMap((action) => below(size - 1, true).map((body) => modality(action, body))),
      ),
      ...[and, or].flatMap((connective) => splits(size - 1, (inner) => below(inner, false), connective)),
    ],
  });
}
