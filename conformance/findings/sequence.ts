/** The shortest and plainest run of questions that makes a checker fail on one that it gets right alone. */
import { plainLabel, renameLabels } from '../../generators/names';
import { followUps } from '../../generators/sequences';
import { shrinkQuestion } from '../../relations/operations/shrink';
import { trivialQuestions } from '../../relations/operations/trivial-questions';
import { sidesOf } from '../../relations/table';
import { messagesIn } from '../../shrinking/order';
import { halvings } from '../../shrinking/pass';
import { sum } from '../../spec/lists';
import { memoised } from '../../spec/memo';
import type { Question } from '../../spec/question';
import { toJson } from '../../spec/syntax/render';
import type { CheckerClient, History } from '../run/client';
import { prepared } from '../run/prepared';

/** For each step. A trial takes a fresh process. */
const TRIALS = { firstCuts: 40, perStep: 120, together: 200, afresh: 400, each: 120 };
/** If more questions than this matter, it is their number or their variety that does, and none is worth shrinking. */
const MOST_SHRUNK = 4;

/** In messages. A fresh search, with a process for each candidate, is not worth it for less. */
const SMALL_ENOUGH = 9;

export interface ShrunkSequence {
  /** The failing one is last. */
  readonly questions: readonly Question[];
  readonly complete: boolean;
}

class SequenceShrinker {
  private earlier: Question[] = [];
  private trialsLeft = Infinity;
  /** Trivial questions that stand in for others, where only the count matters. */
  private readonly fillers = new Set<Question>();
  private readonly prepare = memoised((question: Question) => prepared(question));

  constructor(
    private readonly client: CheckerClient,
    private last: Question,
    private readonly endsAt: number,
    private readonly waitMs: number,
  ) {}

  async shrink(history: ReturnType<History>): Promise<ShrunkSequence | undefined> {
    for (let length = 1; ; length *= 4) {
      this.earlier = history.slice(-length).map((recall) => recall());
      if (await this.showsIt([...this.earlier, this.last])) break;
      if (length >= history.length || !this.mayContinue()) return undefined;
    }
    await this.dropTheOldest();
    await this.replaceRuns(() => [], TRIALS.firstCuts);
    const filler = this.client.admit(trivialQuestions(this.last.relation)[0]);
    if (filler && this.earlier.length > MOST_SHRUNK) await this.fillWith(filler);
    this.trialsLeft = TRIALS.together;
    if (this.earlier.length === 1) await this.shrinkTogether();
    this.trialsLeft = TRIALS.each;
    const isShort = this.earlier.filter((question) => !this.fillers.has(question)).length < MOST_SHRUNK;
    if (isShort) await this.shrinkEach();
    const questions = [...this.earlier, this.last].map((question) => this.client.admit(question) as Question);
    return { questions, complete: isShort };
  }

  private readonly mayContinue = (): boolean => this.trialsLeft > 0 && performance.now() < this.endsAt;

  private async showsIt(questions: readonly Question[]): Promise<boolean> {
    this.trialsLeft--;
    const judgements = await this.client.askPrepared(questions.map(this.prepare), this.waitMs);
    return judgements[questions.length - 1].status === 'failed';
  }

  /** Finds by halving how far back the failure reaches. */
  private async dropTheOldest(): Promise<void> {
    for (const count of halvings(this.earlier.length - 1)) {
      const newer = this.earlier.slice(count);
      if (newer.length > 0 && this.mayContinue() && (await this.showsIt([...newer, this.last])))
        this.earlier = newer;
    }
  }

  /** Puts what `replacement` gives for each run of earlier questions, long runs first, while the last still fails. */
  private async replaceRuns(
    replacement: (run: Question[], start: number) => Question[],
    trials = TRIALS.perStep,
  ): Promise<void> {
    this.trialsLeft = trials;
    for (const stride of halvings(2 * this.earlier.length - 1)) {
      let tried = this.earlier;
      for (let start = 0; start < this.earlier.length && this.mayContinue();) {
        const put = replacement(this.earlier.slice(start, start + stride), start);
        const candidate = this.earlier.toSpliced(start, stride, ...put);
        // Among fillers, many cuts give the same sequence.
        const isNew = [tried, this.earlier].every(
          (other) =>
            other.length !== candidate.length || other.some((question, at) => question !== candidate[at]),
        );
        const works =
          isNew && candidate.length > 0 && (await this.showsIt([...(tried = candidate), this.last]));
        if (works) this.earlier = candidate;
        start += works ? put.length : stride;
      }
    }
  }

  /** A table that fills up wants a new question each time, and a counter takes any. */
  private async fillWith(filler: Question): Promise<void> {
    const { client, fillers } = this;
    const numbered: Question[] = [];
    const fillerAt = (at: number): Question => {
      numbered[at] ??= client.admit(renameLabels(filler, (label) => label + plainLabel(at))) ?? filler;
      fillers.add(numbered[at]);
      return numbered[at];
    };
    await this.replaceRuns((run, start) => run.map((_, at) => fillerAt(start + at)));
    const allAlike = this.earlier.map((question) => (fillers.has(question) ? filler : question));
    fillers.add(filler);
    if (await this.showsIt([...allAlike, this.last])) this.earlier = allAlike;
    await this.replaceRuns((run) => run.filter((question) => !fillers.has(question)));
  }

  /** A stale entry is hit only while the two questions stay related, so the second is derived from the first. */
  private async shrinkTogether(): Promise<void> {
    const { client, waitMs, mayContinue } = this;
    const breaksALaterOne = async (candidate: Question): Promise<boolean> => {
      const first = client.admit(candidate);
      if (!first) return false;
      const others = [first, ...followUps(first, sidesOf(first.relation))].flatMap(
        (question) => client.admit(question) ?? [],
      );
      this.trialsLeft--;
      const judgements = await client.askAll(others, waitMs);
      const later = others.find((_, index) => index > 0 && judgements[index].status === 'failed');
      if (!later || sum([first, later], messagesIn) > sum([...this.earlier, this.last], messagesIn))
        return false;
      if (!(await this.showsIt([first, later])) || (await this.showsIt([later]))) return false;
      [this.earlier, this.last] = [[first], later];
      return true;
    };
    if (!(await breaksALaterOne(this.earlier[0]))) return;
    await shrinkQuestion(this.earlier[0], breaksALaterOne, { quick: true, mayContinue });
    if (sum([...this.earlier, this.last], messagesIn) <= SMALL_ENOUGH) return;
    this.trialsLeft = TRIALS.afresh;
    await shrinkQuestion(this.earlier[0], breaksALaterOne, { mayContinue });
  }

  private async shrinkEach(): Promise<void> {
    const { client, mayContinue } = this;
    let all = [...this.earlier, this.last];
    for (let index = all.length - 1; index >= 0; index--) {
      // A question that comes twice may have to stay the same.
      const text = toJson(all[index]);
      const isSame = all.map((question) => !this.fillers.has(question) && toJson(question) === text);
      const keeps = async (candidate: Question): Promise<boolean> => {
        const question = client.admit(candidate);
        const changed = all.map((old, at) => (isSame[at] ? (question ?? old) : old));
        if (!question || !(await this.showsIt(changed))) return false;
        if (isSame[all.length - 1] && (await this.showsIt([question]))) return false;
        all = changed;
        return true;
      };
      if (!this.fillers.has(all[index]))
        await shrinkQuestion(all[index], keeps, { quick: true, mayContinue });
    }
    [this.earlier, this.last] = [all.slice(0, -1), all[all.length - 1]];
  }
}

/** Undefined if the whole history does not bring the failure back. */
export const shortestSequence = (
  client: CheckerClient,
  history: ReturnType<History>,
  last: Question,
  endsAt: number,
  waitMs: number,
): Promise<ShrunkSequence | undefined> => new SequenceShrinker(client, last, endsAt, waitMs).shrink(history);
