import { append } from '../../spec/lists';
import { NOTHING } from './machine';

export const EMPTY = 0;

/** More than there can be of words, so that a word and another number make one key. */
const STRIDE = 2 ** 25;

export const keyWith = (word: number, other: number): number => other * STRIDE + word;
export const partsOfKey = (key: number): [word: number, other: number] => [
  key % STRIDE,
  Math.floor(key / STRIDE),
];

/** Lists of numbers, each with a number of its own, so that equal queues compare at once. */
export class Words {
  private readonly firsts = [NOTHING];
  private readonly lasts = [NOTHING];
  private readonly lengths = [0];
  private readonly withoutLast = [EMPTY];
  private readonly withoutFirst: (number | undefined)[] = [EMPTY];
  private readonly longer = new Map<number, number>();

  get count(): number {
    return this.lengths.length;
  }

  first(word: number): number {
    return this.firsts[word];
  }

  last(word: number): number {
    return this.lasts[word];
  }

  length(word: number): number {
    return this.lengths[word];
  }

  append(word: number, letter: number): number {
    const known = this.longer.get(keyWith(word, letter));
    if (known !== undefined) return known;
    this.longer.set(keyWith(word, letter), this.count);
    this.firsts.push(word === EMPTY ? letter : this.firsts[word]);
    this.lasts.push(letter);
    this.withoutLast.push(word);
    this.withoutFirst.push(word === EMPTY ? EMPTY : undefined);
    return append(this.lengths, this.lengths[word] + 1);
  }

  /** All but the first letter. */
  rest(word: number): number {
    const unknown: number[] = [];
    let known = word;
    for (; this.withoutFirst[known] === undefined; known = this.withoutLast[known]) unknown.push(known);
    let rest = this.withoutFirst[known] as number;
    for (const longer of unknown.reverse())
      this.withoutFirst[longer] = rest = this.append(rest, this.lasts[longer]);
    return rest;
  }

  letters(word: number): number[] {
    const letters: number[] = [];
    for (let start = word; start !== EMPTY; start = this.withoutLast[start]) letters.push(this.lasts[start]);
    return letters.reverse();
  }
}
