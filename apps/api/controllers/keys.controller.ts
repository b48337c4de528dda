import { Body, Controller, Delete, Get, Post, Query, Req } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { CreateKey } from '#access/create-key.js';
import { ListKeys } from '#access/list-keys.js';
import { requireReach } from '#access/permissions.js';
import { RevokeKey } from '#access/revoke-key.js';
import { EndSession, ListSessions } from '#access/sessions.js';
import {
  keyRequestSchema,
  keySchema,
  newKeySchema,
  sessionSchema,
  type Key,
  type KeyRequest,
  type NewKey,
  type Session,
} from '#documents/key.js';
import { pageSchema, type Page } from '#documents/page.js';
import type { Caller } from '#platform/caller.js';
import { Operation } from '../http/operation.js';
import { AsCaller, CallerKey, flagSchema, Guid, guidPageSchema, type GuidPage } from '../http/parameters.js';

const sessionListSchema = guidPageSchema.extend({
  ended: flagSchema.describe('`true` lists those that have ended too.'),
});

@ApiTags('Keys')
@Controller('v1')
export class KeysController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
  ) {}

  @Get('me')
  @Operation({ summary: 'Read the key or session that you are using', needs: 'read', returns: keySchema })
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
    return this.commands.execute(new CreateKey(caller, http.secret, request));
  }

  @Get('keys')
  @Operation({
    summary: 'List the keys, without their secrets',
    needs: 'administer',
    returns: pageSchema(keySchema),
  })
  listKeys(@CallerKey() key: Key, @Query({ schema: guidPageSchema }) page: GuidPage): Promise<Page<Key>> {
    return this.queries.execute(new ListKeys(key, page));
  }

  @Delete('keys/:id')
  @Operation({ summary: 'Revoke a key', needs: 'administer', returns: keySchema })
  revokeKey(@AsCaller() caller: Caller, @CallerKey() key: Key, @Guid() id: string): Promise<Key> {
    return this.commands.execute(new RevokeKey(caller, key, id));
  }

  @Get('sessions')
  @Operation({
    summary: 'List the people who are signed in',
    needs: 'administer',
    returns: pageSchema(sessionSchema),
  })
  listSessions(
    @CallerKey() key: Key,
    @Query({ schema: sessionListSchema }) { ended, ...page }: z.infer<typeof sessionListSchema>,
  ): Promise<Page<Session>> {
    return this.queries.execute(new ListSessions(key, page, ended === 'true'));
  }

  @Delete('sessions/:id')
  @Operation({ summary: "End a person's session", needs: 'administer', returns: sessionSchema })
  endSession(@AsCaller() caller: Caller, @CallerKey() key: Key, @Guid() id: string): Promise<Session> {
    return this.commands.execute(new EndSession(caller, key, id));
  }
}
