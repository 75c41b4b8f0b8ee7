/** Reading a verdict from how one run of a command ended. */
import type { CheckerConfig } from '../config';
import type { Answer, NoVerdict } from './connection';
import type { Ending } from './processes';
import { describeEnding } from './processes';

/** Most runtimes exit with 1 on an uncaught exception, which must not pass for a "no". */
const STACK_TRACE =
  /^Traceback \(most recent call|^\s+at .*\.([cm]?[jt]s|java|scala|kt):\d+|^Node\.js v\d|Exception in thread|panicked at|^goroutine \d|CallStack \(from|Fatal error: exception|Non-exhaustive patterns|Prelude\.|Unhandled exception|stack overflow|\.rb:\d+:in /im;
const PARSE_ERROR = /(parse|parser|parsing|syntax|lexical)[ _]?error/i;

export interface Output extends Ending {
  readonly stdout: string;
  readonly stderr: string;
}

/** As the published checkers of asynchronous subtyping say it, and as `sessioncheck check` does. */
const MAYBE = { line: /^\s*(result:\s*)?(maybe|unknown)\s*$/im, exitCode: 3 };

/** `isUndecidable` is true of the relation that was asked about. */
export function verdictReader(
  config: CheckerConfig,
): (output: Output, expectsBadInput: boolean, isUndecidable?: boolean) => Answer {
  const [yes, no, unknown, unsupported] = [config.yes, config.no, config.unknown, config.unsupported].map(
    (source) => (source === undefined ? undefined : new RegExp(source, 'm')),
  );
  return (output, expectsBadInput, isUndecidable = false) => {
    const { stdout, stderr, code, signal } = output;
    const all = `${stdout}\n${stderr}`.replaceAll('\r\n', '\n');
    const other = (type: NoVerdict, remark = describeEnding(output), mayBeNo = false): Answer => ({
      type,
      detail: `${remark}${all.trim() ? `: ${all.trim()}` : ', and printed nothing'}`,
      mayBeNo,
    });
    const verdict = (result: boolean): Answer => ({ type: 'verdict', result });
    // A wrapping shell reports a signal as 128 plus its number.
    if (signal || (code ?? 0) > 128) return other('crash');
    if (unsupported?.test(all)) return other('unsupported');
    if (unknown?.test(all)) return other('unknown');

    const threw = code !== 0 && STACK_TRACE.test(stderr);
    const [saidYes, saidNo] = [yes, no].map((pattern) => pattern?.exec(threw ? stdout : all)?.[0]);
    if (saidYes !== undefined && saidNo !== undefined) {
      // "not a subtype" also matches "subtype".
      if (saidYes.includes(saidNo) === saidNo.includes(saidYes))
        return other('unreadable', 'both --yes and --no match');
      return verdict(saidYes.length > saidNo.length);
    }
    if (saidYes !== undefined || saidNo !== undefined) return verdict(saidYes !== undefined);
    if (isUndecidable && !threw && (code === MAYBE.exitCode || MAYBE.line.test(all))) return other('unknown');

    if (code !== 0 && code !== 1) return other('error');
    if (yes && no) return code === 0 ? other('unreadable', 'neither --yes nor --no matches') : other('error');
    const result = !yes && code === 0;
    if (no && !result) return other('error');
    const looksLikeAnError = threw || (!result && !expectsBadInput && PARSE_ERROR.test(all));
    return looksLikeAnError ? other('error', undefined, true) : verdict(result);
  };
}
