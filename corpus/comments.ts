/** Carries a user's comments over from a JSON file to the text that replaces it. */
import type { JSONPath, Node } from 'jsonc-parser';
import { findNodeAtLocation, parseTree, visit } from 'jsonc-parser';

interface Comment {
  readonly text: string;
  /** The value that it is about: the one that starts or ends on its line before it, or else the next one. */
  readonly path: JSONPath;
  readonly place: 'above' | 'on the first line' | 'on the last line' | 'below';
}

function commentsIn(text: string): Comment[] {
  const comments: Comment[] = [];
  let waiting: string[] = [];
  let latest: (Omit<Comment, 'text'> & { line: number }) | undefined;
  const open: JSONPath[] = [];
  function settle(path: JSONPath, place: Comment['place']): void {
    comments.push(...waiting.map((comment) => ({ text: comment, path, place })));
    waiting = [];
  }
  function starts(line: number, path: JSONPath): void {
    settle(path, 'above');
    latest = { line, path, place: 'on the first line' };
  }
  function opens(
    _offset: number,
    _length: number,
    line: number,
    _column: number,
    path: () => JSONPath,
  ): void {
    open.push(path());
    starts(line, path());
  }
  function closes(_offset: number, _length: number, line: number): void {
    latest = { line, path: open.pop() as JSONPath, place: 'on the last line' };
    settle(latest.path, 'below');
  }
  visit(
    text,
    {
      onObjectBegin: opens,
      onArrayBegin: opens,
      onObjectEnd: closes,
      onArrayEnd: closes,
      onLiteralValue: (_value, _offset, _length, line, _column, path) => starts(line, path()),
      onComment(offset, length, line) {
        const comment = text.slice(offset, offset + length).replace(/\r\n?/g, '\n');
        if (latest?.line === line) comments.push({ ...latest, text: comment });
        else waiting.push(comment);
      },
    },
    { allowTrailingComma: true },
  );
  settle([], 'below');
  return comments;
}

/**
 * `newText` has one value to a line. `movedTo` says where a value of the old text is now. A comment on one that has
 * gone is put above the nearest value that was around it.
 */
export function withCommentsOf(
  oldText: string,
  newText: string,
  movedTo: (path: JSONPath) => JSONPath | undefined,
): string {
  const root = parseTree(newText) as Node;
  const lines = newText
    .split('\n')
    .map((text) => ({ text, above: [] as string[], beside: [] as string[], below: [] as string[] }));
  const lineAt = (offset: number): (typeof lines)[number] =>
    lines[newText.slice(0, offset).split('\n').length - 1];
  function add({ text, path, place }: Comment): void {
    const moved = movedTo(path);
    const node = moved && findNodeAtLocation(root, moved);
    if (!node) return add({ text, path: path.slice(0, -1), place: 'above' });
    const isAtEnd = place === 'on the last line' || place === 'below';
    const line = lineAt(isAtEnd ? node.offset + node.length : node.offset);
    // Whatever followed a // comment on its line would become a part of it.
    const fitsBeside = place.startsWith('on') && !line.beside.at(-1)?.startsWith('//');
    line[fitsBeside ? 'beside' : isAtEnd ? 'below' : 'above'].push(text);
  }
  commentsIn(oldText).forEach(add);
  return lines
    .flatMap(({ text, above, beside, below }) => {
      const indented = (comment: string): string => /^ */.exec(text)?.[0] + comment;
      return [...above.map(indented), [text, ...beside].join(' '), ...below.map(indented)];
    })
    .join('\n');
}
