/** Its constructor hands back the given object, so that a subclass's private field lands on that object. */
class Onto {
  constructor(target: object) {
    return target;
  }
}

export interface Slot<Key, Held> {
  has(key: Key): boolean;
  get(key: Key): Held | undefined;
  set(key: Key, held: Held): Held;
}

/**
 * Works as a `WeakMap` does, but keeps each value in a private field of its key. The garbage collector takes a
 * long-lived `WeakMap`'s values for live in its quick passes, so every linted syntax tree would reach the old heap.
 */
export function createSlot<Key extends object, Held>(): Slot<Key, Held> {
  return class Holder extends Onto {
    #held?: Held;

    static has(key: object): boolean {
      return #held in key;
    }

    static get(key: object): Held | undefined {
      return #held in key ? key.#held : undefined;
    }

    static set(key: object, held: Held): Held {
      return ((#held in key ? key : new Holder(key)).#held = held);
    }
  };
}

/** Remembers an answer for as long as the object it was asked about lives. */
export function memoize<Key extends object, Answer>(compute: (key: Key) => Answer): (key: Key) => Answer {
  const answers = createSlot<Key, Answer>();
  return (key) => {
    const known = answers.get(key);
    return known !== undefined || answers.has(key) ? (known as Answer) : answers.set(key, compute(key));
  };
}
