import { Injectable, type CanActivate, type ExecutionContext } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import type { FastifyRequest } from 'fastify';
import { DataSource } from 'typeorm';
import { requirePermission, requireReach } from '#access/permissions.js';
import { GetFleetOfWork } from '#dispatch/fleet-of-work.js';
import { findWebhook } from '#webhooks/webhook-store.js';
import { OPERATION, type OperationRule } from './operation.js';
import { isKeyed } from './request-hooks.js';

/** A /v1 route without an `@Operation` is refused to everyone. */
@Injectable()
export class AccessGuard implements CanActivate {
  constructor(
    private readonly queries: QueryBus,
    private readonly database: DataSource,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const request = context.switchToHttp().getRequest<FastifyRequest>();
    if (!isKeyed(request)) return true;
    const rule = Reflect.getMetadata(OPERATION, context.getHandler()) as OperationRule | undefined;
    if (!rule) return false;

    requirePermission(request.key, rule.needs);
    requireReach(request.key, await this.fleetsOf(request, rule));
    return true;
  }

  /** The fleets that the request touches, or null for all. */
  private async fleetsOf({ params }: FastifyRequest, { within }: OperationRule): Promise<string[] | null> {
    const { fleet, id } = params as { fleet?: string; id: string };
    if (!within) return fleet === undefined ? [] : [fleet];
    if (within !== 'webhooks') return [await this.queries.execute(new GetFleetOfWork(within, id))];
    // A missing one is left to its route, which may owe a repeated removal its first answer.
    const webhook = await findWebhook(this.database.manager, id);
    return webhook ? webhook.fleets : [];
  }
}
