/** A key of logged objects, with the value that was computed and cached for it. */
export interface Key<T> {
  readonly text: string;
  readonly made: T;
  /** The key that came after this one the last time. */
  next: Key<T> | undefined;
}

const MAX_KEYS = 5000;
const MAX_KEY_LENGTH = 200;

/**
 * Computes a value once for each key. A call site logs the same keys in the same order each time, so each key
 * remembers its successor, and most keys are found without a map lookup.
 */
export class KeyCache<T> {
  /** The entry to pass as `previous` for an object's first key. */
  readonly start: Key<T> = { text: '', made: undefined as T, next: undefined };
  private readonly known = new Map<string, Key<T>>();

  constructor(private readonly make: (text: string) => T) {}

  /** Returns the entry for the key `text`, which follows the key `previous` in the object being written. */
  after(previous: Key<T>, text: string): Key<T> {
    const guess = previous.next;
    return guess !== undefined && guess.text === text ? guess : this.find(previous, text);
  }

  private find(previous: Key<T>, text: string): Key<T> {
    let key = this.known.get(text);
    if (key === undefined) {
      key = { text, made: this.make(text), next: undefined };
      if (text.length > MAX_KEY_LENGTH) return key;
      if (this.known.size >= MAX_KEYS) {
        this.known.clear();
        this.start.next = undefined;
      }
      this.known.set(text, key);
    }
    return (previous.next = key);
  }
}

/**
 * What has been written before the next member of a JSON object: nothing, a finished value, or a string whose
 * closing quote is still missing.
 */
export const enum After {
  nothing = 0,
  value = 2,
  openString = 4,
}

/**
 * The six texts that can lead up to a member's value, each with its quotes, comma, key and colon. The index
 * is an `After`, plus one if the value is a string. Building a line costs time for each piece that is joined,
 * and this way a member takes only two pieces.
 */
export function openings(escapedName: string): string[] {
  // `join` gives a flat string, whereas `+` gives a tree of pieces that V8 must walk at each use.
  return ['{"', ',"', '","'].flatMap((before) =>
    ['":', '":"'].map((after) => [before, escapedName, after].join('')),
  );
}
