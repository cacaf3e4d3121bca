/** The options of a field that may be null. */
export function optional(description: string): { description: string; nullable: true } {
  return { description, nullable: true };
}
