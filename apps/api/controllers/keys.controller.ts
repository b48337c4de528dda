import { Body, Controller, Delete, Get, Post, Query, Req } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { CreateKey } from '#access/create-key.js';
import { ListKeys } from '#access/list-keys.js';
import { requireReach } from '#access/permissions.js';
import { RevokeKey } from '#access/revoke-key.js';
import {
  keyRequestSchema,
  keySchema,
  newKeySchema,
  type Key,
  type KeyRequest,
  type NewKey,
} from '#documents/key.js';
import { limitSchema, pageSchema, type Page } from '#documents/page.js';
import type { Caller } from '#platform/caller.js';
import { Operation } from '../http/operation.js';
import { AsCaller, CallerKey, Guid, guidSchema } from '../http/parameters.js';
import { secretOf } from '../http/request-hooks.js';

const listSchema = z.strictObject({ after: guidSchema.optional(), limit: limitSchema });

@ApiTags('Keys')
@Controller('v1')
export class KeysController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
  ) {}

  @Get('me')
  @Operation({ summary: 'Read the key that you are using', needs: 'read', returns: keySchema })
  getOwnKey(@CallerKey() key: Key): Key {
    return key;
  }

  @Post('keys')
  @Operation({ summary: 'Make a key', needs: 'administer', returns: newKeySchema, status: 201 })
  createKey(
    @AsCaller() caller: Caller,
    @Req() http: FastifyRequest,
    @Body({ schema: keyRequestSchema }) request: KeyRequest,
  ): Promise<NewKey> {
    requireReach(http.key, request.fleets ?? null);
    return this.commands.execute(new CreateKey(caller, secretOf(http), request));
  }

  @Get('keys')
  @Operation({
    summary: 'List the keys, without their secrets',
    needs: 'administer',
    returns: pageSchema(keySchema),
  })
  listKeys(
    @CallerKey() key: Key,
    @Query({ schema: listSchema }) page: z.infer<typeof listSchema>,
  ): Promise<Page<Key>> {
    return this.queries.execute(new ListKeys(key, page));
  }

  @Delete('keys/:id')
  @Operation({ summary: 'Revoke a key', needs: 'administer', returns: keySchema })
  revokeKey(@AsCaller() caller: Caller, @CallerKey() key: Key, @Guid() id: string): Promise<Key> {
    return this.commands.execute(new RevokeKey(caller, key, id));
  }
}
