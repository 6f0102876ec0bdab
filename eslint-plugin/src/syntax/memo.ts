/** Its constructor hands back the given object, so that a subclass's private field lands on that object. */
class Onto {
  constructor(target: object) {
    return target;
  }
}

/**
 * Remembers an answer for as long as the object it was asked about lives, in a private field of that object.
 * A `WeakMap` would be simpler, but the garbage collector takes a long-lived one's values for live in its quick passes.
 */
export function memoize<Key extends object, Answer>(compute: (key: Key) => Answer): (key: Key) => Answer {
  class Holder extends Onto {
    #answer?: Answer;

    static answerFor(key: object): Answer {
      if (#answer in key) return key.#answer as Answer;
      const answer = compute(key as Key);
      // Computing may have asked the same question, and so have added the field.
      return ((#answer in key ? (key as Holder) : new Holder(key)).#answer = answer);
    }
  }
  return Holder.answerFor;
}

/** For answers that must end with the map, and not with the object that they are about. */
export function remembered<Key, Answer>(answers: Map<Key, Answer>, key: Key, compute: () => Answer): Answer {
  if (!answers.has(key)) answers.set(key, compute());
  return answers.get(key) as Answer;
}
