import { type EntitySchema, UnderscoreNamingStrategy } from '@mikro-orm/core';

export interface Column<Entity> {
  field: keyof Entity & string;
  name: string;
  isInstant: boolean;
}

const naming = new UnderscoreNamingStrategy();

/** Lets hand-written SQL take a table's columns from its mapping, and not list them again. */
export function columnsOf<Entity>(mapping: EntitySchema<Entity>): Column<Entity>[] {
  const properties: Record<string, { type: string; fieldName?: string }> = mapping.meta.properties;

  return Object.entries(properties).map(([field, property]) => ({
    field: field as keyof Entity & string,
    name: property.fieldName ?? naming.propertyToColumnName(field),
    isInstant: property.type === 'datetime',
  }));
}
