/** Checkers that a model wrote with no sight of the generators. Nothing may be tuned to them. */
import * as first from './first';
import * as second from './second';

export const BLIND_SETS = { first, second };
