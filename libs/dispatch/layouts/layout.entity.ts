import { EntitySchema, type EntityManager } from 'typeorm';
import type { Layout, TableName } from '#documents/layout.js';

interface LayoutRow {
  fleet: string;
  name: string;
  options: string;
  table: TableName | null;
  headers: string[] | null;
  ordinal: number;
}

export const LayoutEntity = new EntitySchema<LayoutRow>({
  name: 'layouts',
  columns: {
    fleet: { type: 'text', primary: true },
    name: { type: 'text', primary: true },
    options: { type: 'text' },
    table: { type: 'text', name: 'for_table', nullable: true },
    headers: { type: 'json', nullable: true },
    ordinal: { type: 'integer' },
  },
});

/** The latest saved first. */
export async function readLayouts(manager: EntityManager, fleet: string): Promise<Layout[]> {
  const rows = await manager.find(LayoutEntity, { where: { fleet }, order: { ordinal: 'DESC' } });
  return rows.map(({ name, options, table, headers }) => ({
    name,
    options,
    ...(table && { table }),
    ...(headers && { headers }),
  }));
}
