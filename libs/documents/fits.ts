import { z } from 'zod';

const compiled = new WeakMap<z.ZodType, z.ZodType>();

/** Whether a value is well formed. Several times quicker than parsing it, since it builds nothing. */
export function fits(schema: z.ZodType, value: unknown): boolean {
  return z.validate(compiledOf(schema), value);
}

export function compiledOf<Schema extends z.ZodType>(schema: Schema): Schema {
  if (!compiled.has(schema)) compiled.set(schema, z.compile(schema));
  return compiled.get(schema) as Schema;
}
