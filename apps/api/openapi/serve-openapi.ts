import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, SwaggerModule, type OpenAPIObject } from '@nestjs/swagger';
import { z } from 'zod';
import { packageVersion } from '../../../libs/platform/package-root.js';
import { NAMED_SCHEMAS } from './named-schemas.js';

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
    .setTitle('Holdback')
    .setDescription(
      'Plans where a fleet goes each morning, allocates its reserves, and records every decision.',
    )
    .setVersion(packageVersion())
    .addBearerAuth({ type: 'http', scheme: 'bearer', bearerFormat: 'key' })
    .build();
  return SwaggerModule.createDocument(app, about, { operationIdFactory: (_controller, method) => method });
}
