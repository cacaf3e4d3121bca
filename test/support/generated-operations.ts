import fc from 'fast-check';
import {
  getNamedType,
  getNullableType,
  type GraphQLArgument,
  type GraphQLCompositeType,
  type GraphQLField,
  type GraphQLInputType,
  type GraphQLSchema,
  isCompositeType,
  isEnumType,
  isInputObjectType,
  isInterfaceType,
  isListType,
  isNonNullType,
  isUnionType,
} from 'graphql';

/** What an operation may have besides plain fields. Each gets few, so that none hides behind another. */
const FEATURES = [
  'fragments',
  'directives',
  'fragments directives',
  'repeats',
  'repeats directives',
  'oddAliases',
  'oddVariables',
  'defaults',
  'literals',
  'mutations',
];
const PLAIN_NAMES = ['a', 'b', 'id', 'index', 'idx0', 'length', 'then', 'message', 'input', 'new'];
const ODD_NAMES = ['constructor', '__proto__', 'toString', 'valueOf', 'a_a', 'a_b', '_'];
const TEXTS = ['', 'Milk', 'null', '\'"`${a}\\', '\n\u2028%s'];
const SCALARS: Record<string, unknown[]> = {
  Int: [0, 1, -1, 2 ** 31 - 1],
  Boolean: [true, false],
  ID: [7, ...TEXTS],
  String: TEXTS,
  File: ['', 'TWlsaw=='],
};
const MAX_INPUT_DEPTH = 2;

/** Writes one operation on a schema, and values for its variables. Nearly all that it writes are valid. */
export class OperationWriter {
  readonly text: string;
  private readonly features: string[];
  private readonly variables = new Map<string, { type: GraphQLInputType; fallback: string }>();
  private readonly fragments: { name: string; on: string; body: string }[] = [];

  constructor(
    private readonly schema: GraphQLSchema,
    private readonly draw: fc.GeneratorValue,
  ) {
    this.features = this.oneIn(4) ? [] : this.pick(FEATURES).split(' ');

    const kind = this.has('mutations')
      ? 'mutation'
      : this.pick(['query', 'query', 'mutation', 'subscription']);
    const root = schema.getRootType(kind as never)!;
    const isSingle = kind !== 'query' && !this.has('mutations');
    const body = isSingle ? `{ ${this.field(root, new Set())} }` : this.selections(root);

    const name = this.pick(['', 'Named', ...ODD_NAMES]);
    const variables = [...this.variables].map(([id, it]) => `$${id}: ${it.type}${it.fallback}`);
    const fragments = this.fragments.map((it) => `fragment ${it.name} on ${it.on} ${it.body}`);
    const head = `${kind} ${name}${variables.length > 0 ? `(${variables.join(', ')})` : ''}`;

    this.text = [`${head} ${body}`, ...fragments].join('\n');
  }

  /** Other values at each call, with some omitted and some null. */
  values(): Record<string, unknown> {
    const given = [...this.variables].filter(
      ([, { type, fallback }]) => (isNonNullType(type) && !fallback) || this.oneIn(2),
    );
    return Object.fromEntries(given.map(([name, { type }]) => [name, this.value(type)]));
  }

  private selections(type: GraphQLCompositeType): string {
    const keys = new Set<string>();
    const selections = this.some(() =>
      this.has('fragments') && this.oneIn(2) ? this.fragment(type) : this.field(type, keys),
    );
    return `{ ${selections.join(' ')} }`;
  }

  private field(parent: GraphQLCompositeType, keys: Set<string>): string {
    const fields = isUnionType(parent) ? [] : Object.values(parent.getFields());
    const isTypeName = parent !== this.schema.getSubscriptionType() && this.oneIn(12);
    const field: GraphQLField<unknown, unknown> | null = isTypeName ? null : this.pick(fields);
    const name = field?.name ?? '__typename';

    const isAliased = keys.has(name) || this.oneIn(3);
    const key = isAliased ? this.newName('oddAliases', keys) : name;
    keys.add(key);

    const args = (field?.args ?? []).flatMap((argument) => this.argument(argument));
    const head = `${isAliased ? `${key}: ` : ''}${name}${args.length > 0 ? `(${args})` : ''}`;
    const type = getNamedType(field?.type);
    const write = () =>
      `${head}${this.directive()} ${isCompositeType(type) ? this.selections(type) : ''}`;

    return this.has('repeats') && this.oneIn(3) ? `${write()} ${write()}` : write();
  }

  private fragment(parent: GraphQLCompositeType): string {
    const type = isInterfaceType(parent) ? this.pick(this.schema.getPossibleTypes(parent)) : parent;
    const body = () => `{ ${this.field(type, new Set())} }`;
    if (this.oneIn(4)) return `... on ${type}${this.directive()} ${body()}`;

    let fragment = this.fragments.find(({ on }) => on === type.name);
    if (fragment === undefined) {
      fragment = { body: body(), on: type.name, name: '' };
      fragment.name = ODD_NAMES[this.fragments.length] ?? `F${this.fragments.length}`;
      this.fragments.push(fragment);
    }
    return `...${fragment.name}${this.directive()}`;
  }

  private directive(): string {
    if (!this.has('directives') || this.oneIn(2)) return '';

    const { name, args } = this.schema.getDirective(this.pick(['skip', 'include']))!;
    return ` @${name}(${this.argument(args[0])})`;
  }

  private argument({ name, type }: GraphQLArgument): string[] {
    if (!isNonNullType(type) && this.oneIn(2)) return [];

    const isLeaf = !isInputObjectType(getNamedType(type));
    const isLiteral = (isLeaf || this.has('literals')) && this.oneIn(2);
    return [`${name}: ${isLiteral ? this.literal(type, true) : this.variable(type)}`];
  }

  private variable(expected: GraphQLInputType): string {
    const name = this.newName('oddVariables', this.variables);
    const strict = this.has('defaults') && this.oneIn(2) ? getNullableType(expected) : expected;
    const hasDefault = this.has('defaults') && (strict !== expected || this.oneIn(2));
    const fallback = hasDefault ? ` = ${this.literal(expected, false)}` : '';

    this.variables.set(name, { type: strict, fallback });
    return `$${name}`;
  }

  private literal(type: GraphQLInputType, mayVary: boolean, depth = 0): string {
    if (mayVary && depth > 0 && this.oneIn(2)) return this.variable(type);
    if (!isNonNullType(type) && this.oneIn(6)) return 'null';

    const inner = getNullableType(type);
    const part = (partType: GraphQLInputType) => this.literal(partType, mayVary, depth + 1);

    if (isListType(inner)) return `[${this.some(() => part(inner.ofType))}]`;
    if (isEnumType(inner)) return this.pick(inner.getValues()).name;
    if (!isInputObjectType(inner)) return JSON.stringify(this.pick(SCALARS[inner.name]));

    const fields = Object.values(inner.getFields()).filter((it) => this.isGiven(it.type, depth));
    return `{${fields.map((field) => `${field.name}: ${part(field.type)}`)}}`;
  }

  private value(type: GraphQLInputType, depth = 0): unknown {
    if (!isNonNullType(type) && this.oneIn(4)) return null;
    const inner = getNullableType(type);

    if (isListType(inner)) {
      const values = this.some(() => this.value(inner.ofType, depth + 1));
      // One value alone stands for a list of one.
      return this.oneIn(3) ? values[0] : values.slice(1);
    }
    if (isEnumType(inner)) return this.pick(inner.getValues()).name;
    if (!isInputObjectType(inner)) return this.pick(SCALARS[inner.name]);

    const fields = Object.values(inner.getFields()).filter((it) => this.isGiven(it.type, depth));
    return Object.fromEntries(fields.map((it) => [it.name, this.value(it.type, depth + 1)]));
  }

  private isGiven(type: GraphQLInputType, depth: number): boolean {
    return isNonNullType(type) || (depth < MAX_INPUT_DEPTH && this.oneIn(3));
  }

  private newName(oddFeature: string, taken: Set<string> | Map<string, unknown>): string {
    const name = this.pick(this.has(oddFeature) && this.oneIn(2) ? ODD_NAMES : PLAIN_NAMES);
    return taken.has(name) ? `${name}${taken.size}` : name;
  }

  private has(feature: string): boolean {
    return this.features.includes(feature);
  }

  private some<Value>(make: () => Value): Value[] {
    return Array.from({ length: this.pick([1, 2, 3]) }, make);
  }

  private oneIn(chances: number): boolean {
    return this.draw(fc.nat, chances - 1) === 0;
  }

  private pick<Value>(values: readonly Value[]): Value {
    return values[this.draw(fc.nat, values.length - 1)];
  }
}
