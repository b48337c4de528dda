import { Body, Controller, Delete, Get, Param, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Layouts } from '#dispatch/layouts/layouts.js';
import {
  layoutDraftSchema,
  layoutListSchema,
  layoutNameSchema,
  layoutSchema,
  type Layout,
  type LayoutDraft,
  type LayoutList,
} from '#documents/layout.js';
import type { Caller } from '#platform/caller.js';
import { Operation } from '../http/operation.js';
import { AsCaller, DryRun, FleetId } from '../http/parameters.js';

const Name = (): ParameterDecorator => Param('name', { schema: layoutNameSchema });

@ApiTags('Tables')
@Controller('v1/fleets/:fleet/layouts')
export class LayoutsController {
  constructor(private readonly layouts: Layouts) {}

  @Get()
  @Operation({ summary: 'List the saved ways to read a table', needs: 'read', returns: layoutListSchema })
  async listLayouts(@FleetId() fleetId: string): Promise<LayoutList> {
    return { items: await this.layouts.list(fleetId) };
  }

  @Get(':name')
  @Operation({ summary: 'Read a layout', needs: 'read', returns: layoutSchema })
  getLayout(@FleetId() fleetId: string, @Name() name: string): Promise<Layout> {
    return this.layouts.get(fleetId, name);
  }

  @Put(':name')
  @Operation({
    summary: "Save a table's options for the next file",
    needs: 'dispatch',
    returns: layoutSchema,
  })
  saveLayout(
    @AsCaller() caller: Caller,
    @FleetId() fleetId: string,
    @Name() name: string,
    @Body({ schema: layoutDraftSchema }) draft: LayoutDraft,
    @DryRun() _query: unknown,
  ): Promise<Layout> {
    return this.layouts.save(caller, fleetId, name, draft);
  }

  @Delete(':name')
  @Operation({ summary: 'Forget a layout', needs: 'dispatch', returns: layoutSchema })
  removeLayout(
    @AsCaller() caller: Caller,
    @FleetId() fleetId: string,
    @Name() name: string,
    @DryRun() _query: unknown,
  ): Promise<Layout> {
    return this.layouts.remove(caller, fleetId, name);
  }
}
