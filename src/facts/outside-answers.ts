import type { Facts } from '../domain/facts.js';
import type { FactKind, Reading, Replaying } from './fact-kind.js';

/** What a handler asks of the outside world: once for a request, and never in a replay. */
export class OutsideAnswers implements FactKind {
  read({ inquiry, recorded }: Reading): Partial<Facts> {
    return {
      recall: async (name, ask) => {
        // An answer that is still out when the verdict is given counts as failed.
        recorded.answers = { [name]: { failed: true }, ...recorded.answers };
        const value = await inquiry.once(`answer ${name}`, ask);
        recorded.answers = { ...recorded.answers, [name]: { value } };
        return value;
      },
    };
  }

  replay(replaying: Replaying): Partial<Facts> {
    return {
      recall: <Value>(name: string) => {
        const { answers = {} } = replaying.past.facts;
        const answer = Object.hasOwn(answers, name) ? answers[name] : undefined;
        if (!answer) replaying.lack ??= 'answerNotRecorded';
        return answer && 'value' in answer
          ? Promise.resolve(answer.value as Value)
          : Promise.reject(new Error('No answer was recorded.'));
      },
    };
  }
}
