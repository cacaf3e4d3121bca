import {
  type FieldNode,
  getNamedType,
  type GraphQLNamedType,
  type GraphQLObjectType,
  type GraphQLSchema,
  isEnumType,
  isInputObjectType,
  isLeafType,
  isObjectType,
  isSpecifiedScalarType,
  Kind,
  type OperationDefinitionNode,
  OperationTypeNode,
  type SelectionSetNode,
  typeFromAST,
  type VariableDefinitionNode,
} from 'graphql';

/** Arguments are whole: in `{ category: $category }`, an omitted variable would become null. */
const PLAIN_ARGUMENTS = new Set([
  Kind.VARIABLE,
  Kind.INT,
  Kind.STRING,
  Kind.BOOLEAN,
  Kind.ENUM,
  Kind.NULL,
]);

/**
 * Whether graphql-jit may be given this operation, which must be valid. It answers many others
 * wrongly and with no error, so this lists what it is known to get right. Before allowing more, see
 * that `test/support/generated-operations.ts` writes it.
 */
export function canCompile(schema: GraphQLSchema, definition: OperationDefinitionNode): boolean {
  const { operation, selectionSet, variableDefinitions = [], directives = [] } = definition;
  const root = schema.getRootType(operation);

  return (
    isObjectType(root) &&
    directives.length === 0 &&
    // After one mutation fails, the rest must not run.
    (operation === OperationTypeNode.QUERY || selectionSet.selections.length === 1) &&
    variableDefinitions.every((variable) => isPlainVariable(schema, variable)) &&
    isPlainSelection(root, selectionSet)
  );
}

/** Fields alone, each under a name of its own. */
function isPlainSelection(parent: GraphQLObjectType, { selections }: SelectionSetNode): boolean {
  const fields = selections.filter((selection) => selection.kind === Kind.FIELD);
  const names = new Set(fields.map(({ alias, name }) => (alias ?? name).value));

  return names.size === selections.length && fields.every((field) => isPlainField(parent, field));
}

function isPlainField(parent: GraphQLObjectType, field: FieldNode): boolean {
  const { alias, name, arguments: args = [], directives = [], selectionSet } = field;
  const type = getNamedType(parent.getFields()[name.value]?.type);

  return (
    directives.length === 0 &&
    (alias === undefined || isPlainName(alias.value)) &&
    args.every(({ value }) => PLAIN_ARGUMENTS.has(value.kind)) &&
    (selectionSet === undefined
      ? isLeafType(type) || name.value === '__typename'
      : isObjectType(type) && isPlainSelection(type, selectionSet))
  );
}

function isPlainVariable(schema: GraphQLSchema, definition: VariableDefinitionNode): boolean {
  const { variable, type, defaultValue, directives = [] } = definition;

  return (
    directives.length === 0 &&
    defaultValue === undefined &&
    isPlainName(variable.name.value) &&
    isPlainInput(getNamedType(typeFromAST(schema, type)), [])
  );
}

/** It must not contain itself: graphql-jit would unroll it for seconds, until its stack ran out. */
function isPlainInput(type: GraphQLNamedType | undefined, enclosing: GraphQLNamedType[]): boolean {
  if (type === undefined || enclosing.includes(type)) return false;
  if (!isInputObjectType(type)) return isSpecifiedScalarType(type) || isEnumType(type);

  return Object.values(type.getFields()).every(
    (field) =>
      field.defaultValue === undefined &&
      isPlainInput(getNamedType(field.type), [...enclosing, type]),
  );
}

/** graphql-jit looks names up in plain objects, and joins them with `_` to name its own things. */
function isPlainName(name: string): boolean {
  return /^[A-Za-z][A-Za-z0-9]*$/.test(name) && !(name in Object.prototype);
}
