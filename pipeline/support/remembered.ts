const MOST_REMEMBERED = 10_000;

/** Works each answer out once. A large file asks about the same few hundred names many million times, often in a row. */
export function remembered<T>(find: (text: string) => T): (text: string | undefined) => T {
  const known = new Map<string, T>();
  let lastText: string | undefined;
  let lastFound: T;
  return (text = "") => {
    if (text === lastText) return lastFound;
    let found = known.get(text) as T;
    if (found === undefined && !known.has(text)) {
      if (known.size === MOST_REMEMBERED) known.clear();
      found = find(text);
      known.set(text, found);
    }
    lastText = text;
    lastFound = found;
    return found;
  };
}
