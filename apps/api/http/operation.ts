import { applyDecorators, HttpCode, SetMetadata } from '@nestjs/common';
import { ApiBearerAuth, ApiHeader, ApiOperation, ApiResponse, getSchemaPath } from '@nestjs/swagger';
import type { z } from 'zod';
import { ROLES_WITH, type Permission } from '#access/permissions.js';

export const OPERATION = Symbol('Operation');

/** A media type, or JSON that fits a named schema. */
type BodyForm = string | { json: string };

export interface OperationRule {
  summary: string;
  needs: Permission;
  /** For a route that names a run, a backtest or a webhook, whose fleets decide which keys reach it. */
  within?: 'runs' | 'backtests' | 'webhooks';
  /** For a route that reads its body itself. */
  accepts?: readonly BodyForm[];
  status?: number;
  /** Another status that comes with the same kind of answer, and when. */
  also?: [status: number, when: string];
  /** The answer's schema, or its media types if it is not JSON. */
  returns: z.ZodType | string[];
  /** For a route that answers in those media types only when a format is asked for: the name of its JSON's schema. */
  otherwise?: string;
  /** The answer's `version` is its ETag, and a write honours If-Match. */
  versioned?: boolean;
}

/** States who may call a route and what it answers, for the guard and for OpenAPI alike. */
export function Operation(rule: OperationRule): MethodDecorator {
  const { summary, needs, accepts, status = 200, also, returns, otherwise } = rule;
  const json = otherwise && { 'application/json': { schema: { $ref: `#/components/schemas/${otherwise}` } } };
  const answer = Array.isArray(returns)
    ? { content: { ...json, ...contentOf(returns) } }
    : { standardSchema: returns };
  return applyDecorators(
    SetMetadata(OPERATION, rule),
    HttpCode(status),
    ApiBearerAuth(),
    ApiOperation({
      summary,
      description: `Roles: ${ROLES_WITH[needs].join(', ')}.`,
      ...(accepts && { requestBody: { required: true, content: contentOf(accepts) } }),
    }),
    ApiResponse({ status, description: 'Done.', ...answer }),
    ...(also ? [ApiResponse({ status: also[0], description: also[1], ...answer })] : []),
    ProblemResponse(),
    ...(needs === 'read' ? [] : writeHeaders(rule)),
  );
}

/** It is sent as the first type. Clients that were generated from 0.1.0 look it up under the second. */
export function ProblemResponse(): MethodDecorator & ClassDecorator {
  const problem = { schema: { $ref: getSchemaPath('Problem') } };
  return ApiResponse({
    status: 'default',
    description: 'A problem document (RFC 9457).',
    content: { 'application/problem+json': problem, 'application/json': problem },
  });
}

function contentOf(forms: readonly BodyForm[]): Record<string, { schema: object }> {
  const entryOf = (form: BodyForm): [string, { schema: object }] =>
    typeof form === 'string'
      ? [form, { schema: { type: 'string', format: 'binary' } }]
      : ['application/json', { schema: { $ref: getSchemaPath(form.json) } }];
  return Object.fromEntries(forms.map(entryOf));
}

function writeHeaders({ versioned }: OperationRule): MethodDecorator[] {
  const header = (name: string, description: string): MethodDecorator =>
    ApiHeader({ name, description, required: false });
  return [
    header('Idempotency-Key', 'A repeat with the same key gets the first answer, and does nothing again.'),
    ...(versioned ? [header('If-Match', 'The ETag that you last saw. A stale one gets 412.')] : []),
  ];
}
