/**
 * A fault in what the user gave or set up. Its message is complete, and is shown without a stack.
 * @hideconstructor
 */
export class InputError extends Error {
  override readonly name: string = 'InputError';
}

/**
 * A refusal to go past a stated limit on size or work. It is never a verdict.
 * @hideconstructor
 */
export class LimitError extends InputError {
  override readonly name: string = 'LimitError';
}

/**
 * The verdict on a question about an undecidable relation was not found within the budget.
 * @hideconstructor
 */
export class UndecidedError extends LimitError {
  override readonly name: string = 'UndecidedError';
}

export const messageOf = (error: unknown): string =>
  typeof error === 'object' && error !== null && 'message' in error ? String(error.message) : String(error);
