import { enforceLimit } from '../../spec/limits';

const MOST_BITS = 2 ** 30;
/** A hashed pair takes up to 32 bytes, where a pair in the bit matrix takes a bit. */
const HASHED_SHARE = 0.1;

/** Pairs of integers by open addressing. Rows are stored plus one, so that 0 marks a free slot. */
class HashedPairs {
  private slots = new Int32Array(1 << 11);
  private size = 0;

  add(row: number, column: number): boolean {
    const { slots } = this;
    const mask = slots.length - 1;
    const mixed = Math.imul(row, 0x9e3779b1) ^ Math.imul(column, 0x85ebca6b);
    let slot = ((mixed ^ (mixed >>> 15)) << 1) & mask;
    for (; slots[slot] !== 0; slot = (slot + 2) & mask)
      if (slots[slot] === row + 1 && slots[slot + 1] === column) return false;
    slots[slot] = row + 1;
    slots[slot + 1] = column;
    if (++this.size * 4 > slots.length) this.grow();
    return true;
  }

  private grow(): void {
    enforceLimit('pairs of states', this.size, HASHED_SHARE);
    const old = this.slots;
    [this.slots, this.size] = [new Int32Array(old.length * 2), 0];
    for (let slot = 0; slot < old.length; slot += 2)
      if (old[slot] !== 0) this.add(old[slot] - 1, old[slot + 1]);
  }
}

/**
 * The pairs of states that have been met under one judgement. Most states meet one partner only, so that one
 * is kept in an array; the rest go into a bit matrix if it fits, and a hash table if not.
 */
export class Visited {
  private readonly firstPartner: Int32Array;
  private bits: Int32Array | undefined;
  private hashed: HashedPairs | undefined;

  /** Left states are numbered from 0, and right states from `rows`. */
  constructor(
    private readonly rows: number,
    private readonly columns: number,
  ) {
    this.firstPartner = new Int32Array(rows);
  }

  /** Adds the pair, and says whether it was new. */
  add(left: number, right: number): boolean {
    const { bits } = this;
    if (bits === undefined) return this.addSparse(left, right);
    const index = Math.imul(left, this.columns) + right - this.rows;
    const word = bits[index >> 5];
    bits[index >> 5] = word | (1 << index);
    return (word & (1 << index)) === 0;
  }

  private addSparse(left: number, right: number): boolean {
    const partner = this.firstPartner[left];
    if (partner === 0) this.firstPartner[left] = right;
    if (partner === 0 || partner === right) return partner === 0;
    if (this.rows * this.columns > MOST_BITS) return (this.hashed ??= new HashedPairs()).add(left, right);
    this.bits = new Int32Array(Math.ceil((this.rows * this.columns) / 32));
    this.firstPartner.forEach((first, row) => first !== 0 && this.add(row, first));
    return this.add(left, right);
  }
}
