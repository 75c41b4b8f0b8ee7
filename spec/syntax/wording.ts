/** Numbers and long texts, as messages show them. */

export const number = (value: number): string => String(value).replace(/\B(?=(\d{3})+$)/g, ',');

export const counted = (count: number, noun: string): string =>
  `${number(count)} ${noun}${count === 1 ? '' : 's'}`;

export const clipped = (text: string, most: number): string =>
  text.length <= most ? text : `${text.slice(0, most)}… (${number(text.length - most)} more characters)`;

/** A long list loses its middle. */
export function abridged(items: readonly string[], separator: string): string {
  if (items.length <= 24) return items.join(separator);
  return [...items.slice(0, 10), `… ${number(items.length - 20)} more …`, ...items.slice(-10)].join(
    separator,
  );
}

/** For what another tool's language has. */
export const unsupported = (construct: string): string =>
  `this is ${construct}, which no session type here has`;

export const binaryOnly = (what: string, fault = 'names a role'): string =>
  `${what} is binary, so it takes no type that ${fault}`;

export const sortsOnly = (what: string): string =>
  `${what} takes messages that carry base sorts, and none that carries a session type`;
