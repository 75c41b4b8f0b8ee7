/**
 * Reading an answer from how one run of a command ended. No text is guessed at: the patterns and the exit code give
 * the verdict, and standard error may hold nothing that the checker has not shown or declared to be part of it.
 */
import { stripVTControlCharacters } from 'node:util';
import type { OutputRules } from '../settings';
import type { Answer, NoVerdict } from './connection';
import { patternOf } from './connection';
import type { Ending } from './processes';
import { describeEnding } from './processes';

export interface Output extends Ending {
  readonly stdout: string;
  readonly stderr: string;
  /** The types and paths that the command was given, which its log may repeat. */
  readonly inputs: readonly string[];
}

/** How the command ends on a trivial question that has this verdict, if it does end. */
export type TrivialOutput = (verdict: boolean) => Promise<Output | undefined>;

/** As the published checkers of asynchronous subtyping say it, and as `sessioncheck check` does. */
const MAYBE = { line: /^\s*(result:\s*)?(maybe|unknown)\s*$/im, exitCode: 3 };
/** A wrapping shell reports a signal as 128 plus its number. Higher codes are a program's own, as from exit(-1). */
const SIGNAL_CODES = { first: 129, last: 192 };

const DECLARE_LOG = 'If its standard error is only a log, pass --log with a pattern for those lines.';
const DECLARE_NO = `If that output is how it says no, pass --no with a pattern for it. ${DECLARE_LOG}`;
const DECLARE_BOTH_STREAMS = `If that output is a verdict too, send standard error to standard output: sh -c 'tool "$@" 2>&1' sh {left} {right}`;

const asShown = (text: string): string =>
  stripVTControlCharacters(text)
    .replaceAll('\r\n', '\n')
    .replace(/^\ufeff/, '');

/** What the pattern matches in the text as a terminal shows it, or else with its colour codes. */
const matchIn = (text: string, pattern?: RegExp): string | undefined =>
  pattern && (pattern.exec(asShown(text)) ?? pattern.exec(text))?.[0];

export const printedIn = ({ stdout, stderr }: Output): string =>
  [stdout, stderr]
    .map((text) => asShown(text).trim())
    .filter(Boolean)
    .join('\n');

function noVerdict(
  type: NoVerdict,
  output: Output,
  remark = describeEnding(output),
): Answer & { type: NoVerdict } {
  const printed = printedIn(output);
  return { type, detail: `${remark}${printed ? `: ${printed}` : ', and printed nothing'}` };
}

/** Whether the verdict is on the first line, or on one that starts with the same word as a trivial verdict's line. */
function standsAsUsual(lines: string[], usualLines: string[], isVerdict: (line: string) => boolean): boolean {
  const firstWord = (line?: string): string | undefined => line && /^\s*\S*/.exec(line)?.[0];
  // A pattern may span lines, or hold a number. Then the first lines are compared.
  const usualWord = firstWord(usualLines.findLast(isVerdict) ?? usualLines[0]);
  const candidates = usualLines.some(isVerdict) ? lines.filter(isVerdict) : [lines[0]];
  return isVerdict(lines[0]) || candidates.some((line) => firstWord(line) === usualWord);
}

export class VerdictReader {
  private readonly patterns: Partial<Record<'yes' | 'no' | 'unknown' | 'unsupported' | 'log', RegExp>>;

  private readonly exitNo: number;

  constructor({ yes, no, unknown, unsupported, log, exitNo }: OutputRules) {
    this.exitNo = exitNo;
    this.patterns = {
      yes: patternOf(yes),
      no: patternOf(no),
      unknown: patternOf(unknown),
      unsupported: patternOf(unsupported),
      log: patternOf(log),
    };
  }

  /** `isUndecidable` is true of the relation that was asked about. */
  async read(output: Output, trivial: TrivialOutput, isUndecidable = false): Promise<Answer> {
    const answer = this.declaredAnswer(output, isUndecidable);
    if (answer.type !== 'verdict' || this.errorLines(output).length === 0) return answer;
    const { result } = answer;
    const doubt = (advice: string): Answer => ({
      ...noVerdict('error', output),
      mayMean: { result, advice },
    });
    const stream = this.streamWith(result, output);
    // A yes by the exit code alone, or a verdict that is printed before a clean exit.
    if (output.code === 0 && (stream === 'stdout' || !(this.patterns.yes ?? this.patterns.no))) return answer;

    const yes = await trivial(true);
    if (!yes || !this.isYes(yes)) return noVerdict('error', output);
    const ownLines = (of: Output): string[] => this.linesBeyondTheLog(of, yes);
    if (ownLines(output).length === 0) return answer;
    if (!stream) return doubt(result ? DECLARE_LOG : DECLARE_NO);

    // A stack trace can follow a verdict, and can quote the words of a pattern.
    const usual = await trivial(result);
    if (!usual || usual.code !== output.code) return noVerdict('error', output);
    if (stream === 'stdout') return ownLines(usual).length > 0 ? answer : doubt(DECLARE_LOG);
    const isVerdict = (line: string): boolean => matchIn(line, this.patternFor(result)) !== undefined;
    const isAsUsual =
      this.streamWith(result, usual) === 'stderr' &&
      standsAsUsual(ownLines(output), ownLines(usual), isVerdict);
    return isAsUsual ? answer : doubt(DECLARE_BOTH_STREAMS);
  }

  /** What the patterns and the exit code say. */
  private declaredAnswer(output: Output, isUndecidable = false): Answer {
    const { yes, no, unknown, unsupported } = this.patterns;
    const { signal, stdout, stderr } = output;
    const code = output.code ?? 0;
    const printed = `${stdout}\n${stderr}`;
    if (signal || (code >= SIGNAL_CODES.first && code <= SIGNAL_CODES.last && code !== this.exitNo))
      return noVerdict('crash', output);
    if (matchIn(printed, unsupported) !== undefined) return noVerdict('unsupported', output);
    if (matchIn(printed, unknown) !== undefined) return noVerdict('unknown', output);

    const [saidYes, saidNo] = [matchIn(printed, yes), matchIn(printed, no)];
    if (saidYes !== undefined && saidNo !== undefined) {
      // "not a subtype" also matches "subtype".
      if (saidYes.includes(saidNo) === saidNo.includes(saidYes))
        return noVerdict('unreadable', output, 'both --yes and --no match');
      return { type: 'verdict', result: saidYes.length > saidNo.length };
    }
    if (saidYes !== undefined || saidNo !== undefined)
      return { type: 'verdict', result: saidYes !== undefined };
    if (isUndecidable && (code === MAYBE.exitCode || MAYBE.line.test(asShown(printed))))
      return noVerdict('unknown', output);

    if (code === 0 && yes && no) return noVerdict('unreadable', output, 'neither --yes nor --no matches');
    if (code === 0) return { type: 'verdict', result: !yes };
    if (no) return noVerdict('error', output);
    if (code === this.exitNo) return { type: 'verdict', result: false };
    const advice = `If the exit code ${code} is how it says no, pass --exit-no ${code}.`;
    return { ...noVerdict('error', output), mayMean: { result: false, advice } };
  }

  private isYes(output: Output): boolean {
    const answer = this.declaredAnswer(output);
    return answer.type === 'verdict' && answer.result;
  }

  private patternFor(verdict: boolean): RegExp | undefined {
    return verdict ? this.patterns.yes : this.patterns.no;
  }

  /** Where the pattern of this verdict matches, if it does. */
  private streamWith(verdict: boolean, output: Output): 'stdout' | 'stderr' | undefined {
    const pattern = this.patternFor(verdict);
    return (['stdout', 'stderr'] as const).find((stream) => matchIn(output[stream], pattern) !== undefined);
  }

  /** The lines of standard error that are not declared as a log, with numbers and these texts taken out. */
  private errorLines({ stderr }: Output, inputs: readonly string[] = []): string[] {
    const text = asShown(stderr)
      .split('\n')
      .filter((line) => !this.patterns.log?.test(line))
      .join('\n');
    return inputs
      .toSorted((one, other) => other.length - one.length)
      .reduce((rest, input) => rest.replaceAll(input, ''), text)
      .split('\n')
      .filter((line) => line.trim())
      .map((line) => line.replace(/\d+/g, ''));
  }

  /** The lines of standard error that the checker does not write for a trivial yes too. */
  private linesBeyondTheLog(output: Output, trivialYes: Output): string[] {
    const inputs = [...output.inputs, ...trivialYes.inputs];
    const log = new Set(this.errorLines(trivialYes, inputs));
    return this.errorLines(output, inputs).filter((line) => !log.has(line));
  }
}
