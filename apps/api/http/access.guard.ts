import { Injectable, type CanActivate, type ExecutionContext } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import type { FastifyRequest } from 'fastify';
import { requirePermission, requireReach } from '#access/permissions.js';
import { GetFleetOfWork } from '#dispatch/fleet-of-work.js';
import { OPERATION, type OperationRule } from './operation.js';
import { isKeyed } from './request-hooks.js';

/** A /v1 route without an `@Operation` is refused to everyone. */
@Injectable()
export class AccessGuard implements CanActivate {
  constructor(private readonly queries: QueryBus) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const request = context.switchToHttp().getRequest<FastifyRequest>();
    if (!isKeyed(request)) return true;
    const rule = Reflect.getMetadata(OPERATION, context.getHandler()) as OperationRule | undefined;
    if (!rule) return false;

    requirePermission(request.key, rule.needs);
    const { fleet, id } = request.params as { fleet?: string; id: string };
    const target = rule.within ? await this.queries.execute(new GetFleetOfWork(rule.within, id)) : fleet;
    if (target !== undefined) requireReach(request.key, [target]);
    return true;
  }
}
