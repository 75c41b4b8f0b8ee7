/**
 * Importing `sessioncheck/jest` adds the matchers to the global `expect`, and their types to those of `@types/jest`
 * and `@jest/globals`.
 * @module sessioncheck/jest
 */
import type {} from 'expect';
import type { SessionMatchers } from './matchers';
import { matchers } from './matchers';

export type { RelationMatchers } from '../relations/matchers';
export type { SessionMatchers };
export { matchers };

/* eslint-disable @typescript-eslint/no-namespace, @typescript-eslint/no-empty-object-type -- jest is extended by merging declarations */
declare global {
  namespace jest {
    interface Matchers<R> extends SessionMatchers<R> {}
  }
}

declare module 'expect' {
  interface Matchers<R> extends SessionMatchers<R> {}
}

(globalThis as { expect?: { extend(added: object): void } }).expect?.extend(matchers);
