import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, SwaggerModule, type OpenAPIObject, type SchemaObject } from '@nestjs/swagger';
import { z } from 'zod';
import { packageVersion } from '#platform/package-root.js';
import { NAMED_SCHEMAS } from './named-schemas.js';

type Schemas = Record<string, SchemaObject>;

for (const [id, [schema, example]] of Object.entries(NAMED_SCHEMAS)) {
  z.globalRegistry.add(schema, { ...schema.meta(), id, ...(example && { example }) });
}

/** Serves the document at /openapi.json, and a page to read and try it at /docs. */
export function serveOpenApi(app: INestApplication): void {
  SwaggerModule.setup('docs', app, () => describeApi(app), {
    jsonDocumentUrl: 'openapi.json',
    raw: ['json'],
    customSiteTitle: 'Holdback API',
    swaggerOptions: { validatorUrl: null },
  });
}

function describeApi(app: INestApplication): OpenAPIObject {
  const about = new DocumentBuilder()
    .setOpenAPIVersion('3.1.0')
    .setTitle('Holdback')
    .setDescription(
      'Plans where a fleet goes each morning, allocates its reserves, and records every decision.',
    )
    .setVersion(packageVersion())
    .addBearerAuth({ type: 'http', scheme: 'bearer', bearerFormat: 'key' })
    .build();
  const document = SwaggerModule.createDocument(app, about, {
    operationIdFactory: (_controller, method) => method,
    standardSchemaConverter: (schema, { schemaType }) => convert(schema as z.ZodType, schemaType),
  });
  // Nest lists only the schemas that it came across, and a route may refer to one by name alone.
  const named = convert(z.union(Object.values(NAMED_SCHEMAS).map(([schema]) => schema)), 'input');
  const schemas = { ...named.components, ...document.components?.schemas };
  return { ...document, components: { ...document.components, schemas } };
}

function convert(schema: z.ZodType, io: 'input' | 'output'): { schema: SchemaObject; components: Schemas } {
  const json = z.toJSONSchema(schema, {
    target: 'draft-2020-12',
    io,
    override: ({ zodSchema: { _zod }, jsonSchema }) => {
      // Answers may gain fields, so only what a user sends is closed.
      if (_zod.def.type === 'object' && !_zod.def.catchall) delete jsonSchema.additionalProperties;
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
      if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
      if (jsonSchema.format) delete jsonSchema.pattern;
      if (jsonSchema.const !== undefined) jsonSchema.enum = [jsonSchema.const];
      delete jsonSchema.const;
    },
  });
  delete json.$schema;
  const text = JSON.stringify(json).replaceAll('"#/$defs/', '"#/components/schemas/');
  const { $defs = {}, ...own } = JSON.parse(text, withOneTypeEach) as SchemaObject & { $defs?: Schemas };
  return { schema: own, components: $defs };
}

/** Tools that were written for OpenAPI 3.0 read `anyOf`, but not a list of types. */
function withOneTypeEach(_key: string, value: { type?: unknown } | null): unknown {
  if (!Array.isArray(value?.type)) return value;
  const { type: types, ...rest } = value;
  return { ...rest, anyOf: (types as string[]).map((type) => ({ type })) };
}
