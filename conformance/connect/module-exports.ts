/** Which of a module's functions decides a relation. */
import type { Relation } from '../../spec/question';
import { RELATIONS } from '../../spec/question';

export type Exports = Partial<Record<string, unknown>>;

/** The keys that lead from the module to a function, such as `['default', 'isSubtype']`. */
export type ExportPath = readonly string[];

/** An ES module that was compiled to CommonJS has its exports one level down. */
export function exportsOf(loaded: Exports): Exports {
  const inner = loaded.default as Exports | undefined;
  return inner?.__esModule ? inner : loaded;
}

export const valueAt = (exported: Exports, path: ExportPath): unknown =>
  path.reduce<unknown>((value, key) => (value as Exports | undefined)?.[key], exported);

/** `isAsyncSubtype` and `async_subtype` are named after `async-subtype`. */
const isNamedAfter = (relation: Relation, name: string): boolean =>
  name.toLowerCase().replace(/^is|[_-]/g, '') === relation.replaceAll('-', '');

/** Where a function of this name is. A CommonJS module's are methods of its default export, and need it as `this`. */
function pathOf(exported: Exports, name: string): ExportPath | undefined {
  const [named, method] = [[name], ['default', name]].map((path) => valueAt(exported, path));
  if (typeof named === 'function' && named !== method) return [name];
  return typeof method === 'function' ? ['default', name] : undefined;
}

export function functionNames(exported: Exports): string[] {
  const owner: object = exported.default ?? {};
  // The methods of a class and of its instances are not among their keys.
  const holders = [owner, Object.getPrototypeOf(owner) ?? {}].filter(
    (holder) => holder !== Object.prototype && holder !== Function.prototype,
  );
  const names = new Set([...Object.keys(exported), ...holders.flatMap(Object.getOwnPropertyNames)]);
  return [...names].filter((name) => name !== 'constructor' && name !== 'default' && pathOf(exported, name));
}

export function functionFor(exported: Exports, relation: Relation): ExportPath | undefined {
  const exact = pathOf(exported, relation);
  if (exact) return exact;
  if (typeof exported.default === 'function' && !/^class\b/.test(String(exported.default)))
    return ['default'];
  if (typeof exported === 'function') return [];
  const names = functionNames(exported);
  const isTheOnlyOne = names.length === 1 && !RELATIONS.some((other) => isNamedAfter(other, names[0]));
  const name = isTheOnlyOne ? names[0] : names.find((each) => isNamedAfter(relation, each));
  return name === undefined ? undefined : pathOf(exported, name);
}
