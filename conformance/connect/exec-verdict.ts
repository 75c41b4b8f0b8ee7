/**
 * Reading an answer from how one run of a command ended. No text is guessed at: the patterns and the exit code give
 * the verdict, and standard error may hold nothing that the checker has not shown or declared to be part of it.
 */
import { stripVTControlCharacters } from 'node:util';
import type { CheckerConfig } from '../config';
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

const DECLARE_NO =
  'If that output is how it says no, pass --no with a pattern for it. If it is only a log, pass --log with a pattern for its lines.';
const DECLARE_BOTH_STREAMS = `If that output is a verdict too, send standard error to standard output: sh -c 'tool "$@" 2>&1' sh {left} {right}`;

const asShown = (text: string): string =>
  stripVTControlCharacters(text)
    .replaceAll('\r\n', '\n')
    .replace(/^\ufeff/, '');

/** What the pattern matches in the text as a terminal shows it, or else with its colour codes. */
const matchIn = (text: string, pattern?: RegExp): string | undefined =>
  pattern && (pattern.exec(asShown(text)) ?? pattern.exec(text))?.[0];

function noVerdict(
  type: NoVerdict,
  output: Output,
  remark = describeEnding(output),
): Answer & { type: NoVerdict } {
  const printed = [output.stdout, output.stderr].map(asShown).join('\n').trim();
  return { type, detail: `${remark}${printed ? `: ${printed}` : ', and printed nothing'}` };
}

export class VerdictReader {
  private readonly patterns: Partial<Record<'yes' | 'no' | 'unknown' | 'unsupported' | 'log', RegExp>>;

  constructor({ yes, no, unknown, unsupported, log }: CheckerConfig) {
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
    const stream = this.streamWith(answer.result, output);
    // No runtime exits with 0 on a crash.
    if (answer.result && !stream) return answer;

    const yes = await trivial(true);
    if (!yes || !this.isYes(yes)) return noVerdict('error', output);
    if (this.isOnlyLog(output, yes)) return answer;
    if (!stream) return { ...noVerdict('error', output), ifItMeansNo: DECLARE_NO };

    // A stack trace can hold the words of a pattern, and can follow a verdict.
    const usual = await trivial(answer.result);
    if (!usual || usual.code !== output.code) return noVerdict('error', output);
    if (stream === 'stdout' || this.streamWith(answer.result, usual) === stream) return answer;
    return { ...noVerdict('error', output), ifItMeansNo: DECLARE_BOTH_STREAMS };
  }

  /** What the patterns and the exit code say. */
  private declaredAnswer(output: Output, isUndecidable = false): Answer {
    const { yes, no, unknown, unsupported } = this.patterns;
    const { signal, stdout, stderr } = output;
    const code = output.code ?? 0;
    const printed = `${stdout}\n${stderr}`;
    if (signal || (code >= SIGNAL_CODES.first && code <= SIGNAL_CODES.last))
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
    return code === 1 && !no ? { type: 'verdict', result: false } : noVerdict('error', output);
  }

  private isYes(output: Output): boolean {
    const answer = this.declaredAnswer(output);
    return answer.type === 'verdict' && answer.result;
  }

  /** Where the pattern of this verdict matches, if it does. */
  private streamWith(verdict: boolean, output: Output): 'stdout' | 'stderr' | undefined {
    const pattern = verdict ? this.patterns.yes : this.patterns.no;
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

  /** Whether each line of standard error is one that the checker also writes for a trivial yes. */
  private isOnlyLog(output: Output, trivialYes: Output): boolean {
    const inputs = [...output.inputs, ...trivialYes.inputs];
    const usual = new Set(this.errorLines(trivialYes, inputs));
    return this.errorLines(output, inputs).every((line) => usual.has(line));
  }
}
