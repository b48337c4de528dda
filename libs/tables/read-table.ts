// What every kind of table shares: saved layouts on the way in, and the sample and the choices on the way out.
import { InputError } from '#documents/input-error.js';
import { type TableOptions, type TableReading, TableRefusal, type TableSample } from '#documents/table.js';
import { type KnownConsumer, type KnownFleet, namesIn } from './known-fleet.js';
import { findTable, type Found, type TableKind } from './layout/find-table.js';
import { namedLayout, layoutWithHeaders, optionsUnder } from './layout/saved-layouts.js';
import { completed } from './options.js';
import { sampler } from './sample.js';
import { sheetsOf } from './sheets-of.js';

export interface Source {
  bytes: Uint8Array;
  options: TableOptions;
  consumers: readonly KnownConsumer[];
  fleet: KnownFleet;
}

export async function readTable<Role extends string, Layout, Result extends { reading: TableReading }>(
  { bytes, options: sent, consumers, fleet }: Source,
  kindOf: (options: TableOptions) => TableKind<Role, Layout>,
  read: (found: Found<Role, Layout>) => Result,
): Promise<Result> {
  let sampleNow: (() => TableSample) | undefined;
  try {
    const names = namesIn(consumers, fleet);
    let saved = namedLayout(fleet.layouts, sent.layout);
    let sheets = await sheetsOf(bytes, optionsUnder(saved, sent), names);
    if (sent.layout === undefined) {
      saved = await layoutWithHeaders(fleet.layouts, kindOf(sent).name, sheets);
      const { encoding, delimiter, sheet } = optionsUnder(saved, {});
      if (encoding ?? delimiter ?? sheet) sheets = await sheetsOf(bytes, optionsUnder(saved, sent), names);
    }
    const options = optionsUnder(saved, sent);
    const found = await findTable(sheets, options, kindOf(options));
    sampleNow = sampler(found, saved?.name);
    if (saved) found.table.assume(`It is read by the layout "${saved.name}".`);

    const result = read(found);
    const { reading } = result;
    if (reading.choices) reading.choices = completed(reading.choices, sent);
    if (sent.dryRun === 'true') reading.sample = sampleNow();
    return result;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const choices = completed(error instanceof TableRefusal ? error.choices : [], sent);
    throw Object.assign(new TableRefusal(error.issues, choices, sampleNow?.()), { message: error.message });
  }
}
