import { formatOptional } from '../text/figures.js';
import type { Named } from '../text/names.js';
import type { Column } from './data-table.js';
import { ItemName } from './item-name.js';

export function nameColumn(header: string): Column<Named> {
  return { header, cell: (item) => <ItemName item={item} /> };
}

export function minor<Row>(column: Column<Row>): Column<Row> {
  return { ...column, minor: true };
}

export const DEPOT_COLUMN = minor<{ depot: string }>({ header: 'Depot', cell: ({ depot }) => depot });

/** Zeros are faint, so that the eye finds the figures that matter. */
export function figureColumn<Row>(
  header: string,
  figureIn: (row: Row) => number | null | undefined,
  format?: (figure: number) => string,
): Column<Row> {
  return {
    header,
    kind: 'figure',
    cell: (row) => {
      const figure = figureIn(row);
      return <span className={figure ? undefined : 'faint'}>{formatOptional(figure, format)}</span>;
    },
  };
}
