import { createHash } from 'node:crypto';
import { createParamDecorator, Param, Query, type ExecutionContext } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { Key } from '#documents/key.js';
import { limitSchema } from '#documents/page.js';
import { parseDocument } from '#documents/parse-document.js';
import { dateSchema, idSchema, reasonSchema, slugSchema } from '#documents/values.js';
import type { Caller } from '#platform/caller.js';
import { bodyOf } from './bodies.js';

export const guidSchema = z.guid('Give the id as Holdback gave it.');

export const guidPageSchema = z.strictObject({ after: guidSchema.optional(), limit: limitSchema });
export type GuidPage = z.infer<typeof guidPageSchema>;

export const flagSchema = z.enum(['true', 'false']).optional();

export const dryRunShape = {
  dryRun: flagSchema.describe('`true` answers as if it were done, and keeps nothing.'),
};

export const undoingSchema = z.strictObject({ reason: reasonSchema.optional(), ...dryRunShape });
export type Undoing = z.infer<typeof undoingSchema>;

export const positionSchema = z.coerce
  .number()
  .int()
  .positive()
  .max(2 ** 31 - 1);

const idempotencyKeySchema = z.string().min(1).max(255).optional();

const dayAddressSchema = z
  .object({ fleet: slugSchema, date: dateSchema })
  .transform(({ fleet, date }) => ({ fleetId: fleet, date }));

export const FleetId = (): ParameterDecorator => Param('fleet', { schema: slugSchema });
export const ItemId = (): ParameterDecorator => Param('id', { schema: idSchema });
export const Guid = (): ParameterDecorator => Param('id', { schema: guidSchema });
export const Position = (name: string = 'position'): ParameterDecorator =>
  Param(name, { schema: positionSchema });
export const Address = (): ParameterDecorator => Param({ schema: dayAddressSchema });

/** Lets a route be previewed. The flag itself reaches the command through its `Caller`. */
export const DryRun = (): ParameterDecorator => Query({ schema: z.strictObject(dryRunShape) });

export const Bytes = createParamDecorator((_: unknown, context: ExecutionContext): Buffer =>
  bodyOf(context.switchToHttp().getRequest<FastifyRequest>()),
);

export const CallerKey = createParamDecorator(
  (_: unknown, context: ExecutionContext): Key => context.switchToHttp().getRequest<FastifyRequest>().key,
);

export const AsCaller = createParamDecorator((_: unknown, context: ExecutionContext): Caller => {
  const request = context.switchToHttp().getRequest<FastifyRequest>();
  const key = parseDocument(idempotencyKeySchema, request.headers['idempotency-key'], 'Idempotency-Key');
  return {
    actor: request.actor,
    keyId: request.key.id,
    idempotency: key === undefined ? undefined : { key, fingerprint: fingerprintOf(request) },
    expectedVersions: versionsIn(request.headers['if-match']),
    dryRun: (request.query as { dryRun?: string }).dryRun === 'true',
  };
});

function fingerprintOf(request: FastifyRequest): string {
  return createHash('sha256')
    .update(`${request.method} ${request.url}\n`)
    .update(bodyOf(request))
    .digest('hex');
}

/** A proxy that compresses makes ETags weak. The version in them is no less exact. */
function versionsIn(ifMatch: string | undefined): Caller['expectedVersions'] {
  if (ifMatch === undefined) return undefined;
  return ifMatch.trim() === '*'
    ? 'any'
    : ifMatch.split(',').map((tag) => tag.trim().replace(/^(W\/)?"|"$/g, ''));
}
