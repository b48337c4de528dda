import { InputError } from '#documents/input-error.js';
import { type Row, type Sheet, textOf } from '../sheet.js';

/** `header` is the row that came nearest to being one. */
export function missingColumns<Role extends string>(
  sheet: Sheet | undefined,
  header: Row | undefined,
  missing: Role[],
  kind: { otherRemedy?(role: Role): string | undefined },
): InputError {
  if (!sheet || !header) {
    return new InputError({
      field: 'file',
      message: 'It is empty.',
      remedy: 'Send a table, as xlsx or CSV.',
    });
  }
  const where = sheet.origin.sheet === undefined ? '' : `sheet "${sheet.origin.sheet}", `;
  return new InputError(
    missing.map((role) => ({
      field: `${where}row ${header.number}`,
      row: header.number,
      value: header.cells.slice(0, 30).map(textOf).join(' | '),
      message: `No column is headed "${role}".`,
      remedy:
        `Add it, or name your own header with the option columns=${role}:HEADER. ${kind.otherRemedy?.(role) ?? ''}`.trim(),
    })),
  );
}
