const CHUNK = 4096;

/** Prints a tree without recursion: `expand` turns a node into text and further nodes. */
export function render<Node extends object>(
  root: Node,
  expand: (node: Node) => readonly (string | Node)[],
): string {
  const chunks: string[] = [];
  let pieces: string[] = [];
  const pending: (string | Node)[] = [root];
  for (let item = pending.pop(); item !== undefined; item = pending.pop()) {
    if (typeof item !== 'string') {
      const parts = expand(item);
      for (let index = parts.length - 1; index >= 0; index--) pending.push(parts[index]);
    } else if (pieces.push(item) === CHUNK) {
      chunks.push(pieces.join(''));
      pieces = [];
    }
  }
  return chunks.join('') + pieces.join('');
}

function expandJson(node: object): (string | object)[] {
  const isList = Array.isArray(node);
  const parts: (string | object)[] = [isList ? '[' : '{'];
  for (const [key, value] of isList ? node.entries() : Object.entries(node)) {
    if (value === undefined) continue;
    parts.push((parts.length > 1 ? ',' : '') + (isList ? '' : `${JSON.stringify(key)}:`));
    parts.push(typeof value === 'object' && value !== null ? value : JSON.stringify(value));
  }
  parts.push(isList ? ']' : '}');
  return parts;
}

/** `JSON.stringify` on one line, at any depth. */
export function toJson(value: object): string {
  try {
    return JSON.stringify(value);
  } catch (error) {
    if ((error as Error).name !== 'RangeError') throw error;
    return render(value, expandJson);
  }
}

export const unicodeEscape = (unit: string): string =>
  `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

/**
 * Writes each character that could steer a terminal as `\uXXXX`, but for newlines and tabs.
 * Inside a JSON string or a quoted name, that stands for the same character.
 */
export const escapeControls = (text: string): string =>
  // eslint-disable-next-line no-control-regex
  text.replace(/[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g, unicodeEscape);
