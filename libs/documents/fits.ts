import { z } from 'zod';

const compiled = new WeakMap<z.core.SomeType, z.core.SomeType>();

/** Whether a value is well formed. Several times quicker than parsing it, since it builds nothing. */
export function fits(schema: z.core.SomeType, value: unknown): boolean {
  return z.validate(compiledOf(schema) as z.ZodType, value);
}

export function compiledOf<Schema extends z.core.SomeType>(schema: Schema): Schema {
  if (!compiled.has(schema)) compiled.set(schema, z.compile(schema));
  return compiled.get(schema) as Schema;
}
