/** Colours, tables and escaping, for text that people read. */
import { createColors } from 'picocolors';

export const colours = createColors(
  Boolean(process.stdout.isTTY) && !process.env.NO_COLOR && process.env.TERM !== 'dumb',
);

// eslint-disable-next-line no-control-regex
const widthOf = (cell: string): number => [...cell.replace(/\x1b\[\d+m/g, '')].length;

/** Columns of numbers are set flush right. */
export function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const all = [header.map(colours.bold), ...rows];
  const widths = header.map((_, column) => Math.max(...all.map((row) => widthOf(row[column]))));
  const isNumeric = header.map((_, column) => rows.every((row) => /^[\d,.%/ ]*$/.test(row[column])));
  const padded = (cell: string, column: number): string => {
    const padding = ' '.repeat(widths[column] - widthOf(cell));
    return isNumeric[column] ? padding + cell : cell + padding;
  };
  return all.map((row) => row.map(padded).join('  ').trimEnd()).join('\n');
}

/** Labelled lines, indented, with continuation lines under their text. */
export function fields(entries: readonly (readonly [string, string])[]): string {
  const width = Math.max(...entries.map(([label]) => label.length)) + 4;
  const line = ([label, text]: readonly [string, string]): string =>
    colours.dim(`  ${label}`.padEnd(width)) + text.replaceAll('\n', `\n${' '.repeat(width)}`);
  return entries.map(line).join('\n');
}

/** Safe as text or as an attribute in HTML and XML. XML has no way at all to write most control characters. */
export function escapeMarkup(text: string): string {
  const named: Partial<Record<string, string>> = {
    '&': '&amp;',
    '<': '&lt;',
    '>': '&gt;',
    '"': '&quot;',
    "'": '&#39;',
  };
  return text.replace(
    // eslint-disable-next-line no-control-regex
    /[&<>"'\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]/gu,
    (unit) => named[unit] ?? '\ufffd',
  );
}
