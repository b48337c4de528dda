import { Injectable } from '@nestjs/common';
import { DataSource, Not } from 'typeorm';
import { InputError } from '#documents/input-error.js';
import { type Layout, type LayoutDraft, optionsIn, queryOf } from '#documents/layout.js';
import { Refusal } from '#documents/refusal.js';
import type { Caller } from '#platform/caller.js';
import { overlaid } from '#tables/options.js';
import { FleetLog, requireHead } from '../log/fleet-log.js';
import { LayoutEntity, readLayouts } from './layout.entity.js';

/** Every import reads them all. */
const MOST = { layouts: 100, characters: 50_000 };

/** A layout decides nothing, since an import's event holds the figures that were read. So it is no event. */
@Injectable()
export class Layouts {
  constructor(
    private readonly database: DataSource,
    private readonly log: FleetLog,
  ) {}

  async list(fleetId: string): Promise<Layout[]> {
    await requireHead(this.database.manager, fleetId);
    return readLayouts(this.database.manager, fleetId);
  }

  async get(fleetId: string, name: string): Promise<Layout> {
    return named(await this.list(fleetId), name);
  }

  save(caller: Caller, fleet: string, name: string, draft: LayoutDraft): Promise<Layout> {
    const { name: _, table, headers, options: given = {}, ...beside } = draft;
    const stated = overlaid(typeof given === 'string' ? optionsIn(given) : given, beside);
    const options = queryOf({ ...stated, layout: undefined });
    // Options that were joined must still be ones that an import takes.
    optionsIn(options);
    if (JSON.stringify([options, headers]).length > MOST.characters)
      throw new InputError({
        field: 'headers',
        message: 'The layout is too long.',
        remedy: 'Leave the headers out, and name the layout in each import.',
      });

    return this.log.write(fleet, caller, async ({ manager }) => {
      if ((await manager.countBy(LayoutEntity, { fleet, name: Not(name) })) >= MOST.layouts)
        throw new Refusal('conflict', `The fleet has ${MOST.layouts} layouts.`, 'Delete one first.');
      const ordinal = ((await manager.maximum(LayoutEntity, 'ordinal', { fleet })) ?? 0) + 1;
      const row = { fleet, name, options, table: table ?? null, headers: headers ?? null, ordinal };
      await manager.upsert(LayoutEntity, row, ['fleet', 'name']);
      return { name, options, table, headers };
    });
  }

  remove(caller: Caller, fleet: string, name: string): Promise<Layout> {
    return this.log.write(fleet, caller, async ({ manager }) => {
      const layout = named(await readLayouts(manager, fleet), name);
      await manager.delete(LayoutEntity, { fleet, name });
      return layout;
    });
  }
}

function named(layouts: Layout[], name: string): Layout {
  const layout = layouts.find((saved) => saved.name === name);
  if (layout) return layout;
  throw new Refusal(
    'not-found',
    `There is no layout "${name}".`,
    'List them with GET /v1/fleets/{fleet}/layouts.',
  );
}
