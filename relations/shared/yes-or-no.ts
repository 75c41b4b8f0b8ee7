/** A question whose answer is yes or no has just one right answer. */
export const isTheVerdict = (_question: unknown, answer: boolean, rightAnswer: boolean): boolean =>
  answer === rightAnswer;
