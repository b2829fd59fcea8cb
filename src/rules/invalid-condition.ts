import { didYouMean, nearestName } from '../domain/fault.js';

/** A condition that cannot be compiled. Its message is a sentence for whoever wrote it. */
export class InvalidCondition extends Error {
  constructor(
    message: string,
    readonly suggestion?: string,
  ) {
    super(message);
  }

  static misspelt(sentence: string, given: string, known: readonly string[]): InvalidCondition {
    const suggestion = nearestName(given, known);
    return new InvalidCondition(sentence + didYouMean(suggestion), suggestion);
  }
}
