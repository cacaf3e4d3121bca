/** Accents count: in many languages they make another word. */
const IGNORING_CASE = new Intl.Collator('en', { sensitivity: 'accent' });

/** A category or a location, and how many items have it. */
export interface NameInUse {
  name: string;
  count: number;
}

/** `dairy` is `Dairy`, if that is in use and `dairy` is not. Of several, the most used wins. */
export function spellingOf(text: string, inUse: NameInUse[]): string {
  const typed = text.trim();
  const alike = inUse.filter(({ name }) => IGNORING_CASE.compare(name, typed) === 0);

  if (alike.some(({ name }) => name === typed)) return typed;
  return alike.sort((a, b) => b.count - a.count)[0]?.name ?? typed;
}
