// Shapes alone, a sorted line for each: a reworded description or a moved route changes nothing.
// (openapi-typescript does not accept this version of TypeScript.)

/** TypeScript for the named schemas and the /v1 routes of an OpenAPI document. */
export function typesOf({ components, paths }) {
  const schemas = Object.entries(components.schemas).map(
    ([name, schema]) => `export type ${name} = ${typeOf(schema)};`,
  );
  const routes = Object.entries(paths)
    .filter(([path]) => path.startsWith('/v1'))
    .flatMap(([path, operations]) =>
      Object.entries(operations).map(
        ([method, operation]) => `  '${method.toUpperCase()} ${path}': ${routeOf(operation)};`,
      ),
    );
  return [
    '// Made from the OpenAPI document by `npm run api-types`. Do not edit.',
    ...schemas.sort(),
    '',
    'export interface Routes {',
    ...routes.sort(),
    '}',
    '',
  ].join('\n');
}

function routeOf({ parameters = [], requestBody, responses }) {
  const query = parameters.filter((parameter) => parameter.in === 'query');
  const fields = query.map(({ name, required, schema }) => fieldOf(name, schema, required));
  const [, success] = Object.entries(responses).find(([status]) => status.startsWith('2'));
  const parts = [
    `query: ${fields.length > 0 ? `{ ${fields.join('; ')} }` : 'never'}`,
    `body: ${requestBody ? contentOf(requestBody) : 'never'}`,
    ...answersOf(success, parameters),
  ];
  return `{ ${parts.join('; ')} }`;
}

/** A route that takes `Prefer: return=minimal` lists its whole answer first, and its minimal one second. */
function answersOf(success, parameters) {
  const kinds = success.content?.['application/json']?.schema.anyOf;
  const prefer = parameters.find(({ name }) => name === 'Prefer');
  if (!kinds || !prefer?.description.includes('return=minimal')) return [`answer: ${contentOf(success)}`];
  return [`answer: ${typeOf(kinds[0])}`, `minimal: ${typeOf(kinds[1])}`];
}

function contentOf({ content }) {
  if (!content) return 'Blob';
  return unionOf(Object.values(content).map(({ schema }) => typeOf(schema)));
}

function typeOf(schema) {
  if (schema.$ref) return schema.$ref.split('/').at(-1);
  if (schema.enum) return unionOf(schema.enum.map(literalOf));
  if (schema.allOf) return intersectionOf(schema.allOf.map(typeOf));
  if (schema.anyOf ?? schema.oneOf) return unionOf((schema.anyOf ?? schema.oneOf).map(typeOf));
  if (schema.format === 'binary') return 'Blob';
  if (schema.type === 'array') return `Array<${typeOf(schema.items)}>`;
  if (schema.type === 'object') return objectOf(schema);
  return schema.type === 'integer' ? 'number' : (schema.type ?? 'unknown');
}

function objectOf({ properties, required = [], additionalProperties = {} }) {
  if (!properties) return `Record<string, ${typeOf(additionalProperties)}>`;
  const fields = Object.entries(properties).map(([name, schema]) =>
    fieldOf(name, schema, required.includes(name)),
  );
  return `{ ${fields.join('; ')} }`;
}

function fieldOf(name, schema, required) {
  return `${name}${required ? '' : '?'}: ${typeOf(schema)}`;
}

function literalOf(value) {
  return typeof value === 'string' ? `'${value}'` : String(value);
}

function unionOf(types) {
  return [...new Set(types)].join(' | ');
}

/** A literal is a string already. */
function intersectionOf(types) {
  const narrowest = types.some((type) => type.startsWith("'"))
    ? types.filter((type) => type !== 'string')
    : types;
  return narrowest.map((type) => `(${type})`).join(' & ');
}
