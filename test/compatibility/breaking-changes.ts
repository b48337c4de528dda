/** What an OpenAPI document promises its callers, and what it demands of them, a line for each. */
class Surface {
  readonly promises = new Set<string>();
  /** Each required input, with the route or object that it is part of. */
  readonly demands = new Map<string, string>();

  constructor(private readonly document) {
    for (const [path, item] of Object.entries(document.paths)) {
      for (const [method, operation] of Object.entries(item))
        this.addOperation(`${method.toUpperCase()} ${path}`, operation);
    }
  }

  private addOperation(route: string, { parameters = [], requestBody, responses }) {
    this.promises.add(route);
    for (const { name, in: place, required, schema } of parameters) {
      if (required) this.demands.set(`${route} ${place} ${name}`, route);
      this.addSchema(`${route} ${place} ${name}`, schema, 'input');
    }
    if (requestBody?.required) this.demands.set(`${route} body`, route);
    this.addContent(`${route} body`, requestBody?.content, 'input');
    for (const [status, { content }] of Object.entries<{ content: object }>(responses))
      this.addContent(`${route} ${status}`, content, 'output');
  }

  private addContent(at: string, content: object | undefined, side: 'input' | 'output') {
    for (const [type, { schema }] of Object.entries(content ?? {}))
      this.addSchema(`${at} ${type}`, schema, side);
  }

  private addSchema(at: string, schema, side: 'input' | 'output') {
    if (typeof schema !== 'object') return;
    if (schema.$ref)
      return this.addSchema(at, this.document.components.schemas[schema.$ref.split('/').pop()], side);
    this.promises.add(at);
    if (schema.type) this.promises.add(`${at}: ${schema.type}`);
    for (const value of schema.enum ?? []) this.promises.add(`${at} = ${value}`);
    for (const part of schema.allOf ?? []) this.addSchema(at, part, side);
    // A union's first branch keeps the plain name, so that a schema may become a union.
    for (const [index, branch] of (schema.anyOf ?? schema.oneOf ?? []).entries())
      this.addSchema(index === 0 ? at : `${at}|${index}`, branch, side);
    this.addSchema(`${at}[]`, schema.items, side);
    this.addSchema(`${at}.*`, schema.additionalProperties, side);
    for (const [name, field] of Object.entries(schema.properties ?? {}))
      this.addSchema(`${at}.${name}`, field, side);
    for (const name of schema.required ?? []) {
      if (side === 'input') this.demands.set(`${at}.${name}`, at);
      else this.promises.add(`${at}.${name}, always`);
    }
  }
}

/** What would break a program that was written against the `released` OpenAPI document. */
export function breakingChanges(released: object, current: object) {
  const [before, now] = [new Surface(released), new Surface(current)];
  const removed = [...before.promises].filter((promise) => !now.promises.has(promise));
  const demanded = [...now.demands].filter(
    ([input, owner]) => before.promises.has(owner) && !before.demands.has(input),
  );
  return [
    ...removed.map((promise) => `Removed: ${promise}`),
    ...demanded.map(([input]) => `Now required: ${input}`),
  ];
}
