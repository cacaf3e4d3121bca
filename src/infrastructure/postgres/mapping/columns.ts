/** The column types that the mappings share. */
export const uuid = { type: 'uuid' } as const;
export const text = { type: 'text' } as const;
export const integer = { type: 'integer' } as const;
export const instant = { type: 'datetime', length: 3 } as const;

/** For values that are only ever read whole. PostgreSQL stores them without taking them apart. */
export const json = { type: 'json', columnType: 'json' } as const;

/** A foreign key that the entity sees as a plain id. */
export const owner = {
  kind: 'm:1',
  entity: 'User',
  mapToPk: true,
  fieldName: 'user_id',
  deleteRule: 'cascade',
} as const;

/**
 * For an entity that the ORM describes but never flushes. To notice changes it would put a getter and
 * a setter on each field of each instance, which costs kilobytes for every row of an import.
 */
export function untracked<const Properties extends Record<string, object>>(
  properties: Properties,
): Properties {
  return Object.fromEntries(
    Object.entries(properties).map(([name, options]) => [
      name,
      { ...options, trackChanges: false },
    ]),
  ) as unknown as Properties;
}

export function partialIndex(
  name: string,
  on: string,
  where: string,
): { name: string; expression: string } {
  return { name, expression: `create index ${name} on ${on} where ${where}` };
}
