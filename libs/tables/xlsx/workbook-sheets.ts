import { posix } from 'node:path';
import { unescape } from 'node:querystring';
import { InputError } from '#documents/input-error.js';
import { LIMITS } from '#documents/limits.js';
import type { Sheet } from '../sheet.js';
import { enforce } from '../size-limits.js';
import { Archive, localName } from './archive.js';
import { CellText } from './cell-text.js';
import { readNumberFormats } from './number-formats.js';
import { type WorkbookContext, Worksheet } from './worksheet.js';

interface Link {
  kind: string;
  path: string;
}

interface Tab {
  name: string;
  path: string;
  isHidden: boolean;
}

const WANTED_LINKS = ['officeDocument', 'worksheet', 'sharedStrings', 'styles'];

/** The sheet that `wanted` names, or else every visible one. */
export async function workbookSheets(bytes: Buffer, wanted: string | undefined): Promise<Sheet[]> {
  const archive = await Archive.open(bytes);
  const workbook = pathOf(await readLinks(archive, ''), 'officeDocument') ?? 'xl/workbook.xml';
  if (!archive.has(workbook) || !/(^xl\/[^/]*|workbook\d*)\.xml$/i.test(workbook)) {
    throw new InputError({
      field: 'file',
      message: 'This is a zip archive, but not an xlsx workbook.',
      remedy: 'Open it in a spreadsheet, and save it as xlsx or CSV.',
    });
  }
  const links = await readLinks(archive, workbook);
  const { tabs, date1904 } = await readTabs(archive, workbook, links);
  const chosen = wanted === undefined ? tabs.filter((tab) => !tab.isHidden) : [tabNamed(tabs, wanted)];
  const context: WorkbookContext = {
    strings: await readStrings(archive, pathOf(links, 'sharedStrings') ?? 'xl/sharedStrings.xml'),
    formats: await readNumberFormats(archive, pathOf(links, 'styles') ?? 'xl/styles.xml'),
    date1904,
  };

  // The first rows of all the sheets are held at once, so they share one allowance.
  const firstRows = { cells: 0 };
  return chosen.map(({ name, path }) => ({
    origin: { format: 'xlsx', sheet: name },
    date1904,
    async rows(most) {
      const worksheet = new Worksheet(context, most ?? Infinity, most ? firstRows : { cells: 0 });
      await archive.visit(path, worksheet);
      return worksheet.rows;
    },
  }));
}

function tabNamed(tabs: Tab[], wanted: string): Tab {
  const tab =
    tabs.find(({ name }) => name.trim().toLowerCase() === wanted.trim().toLowerCase()) ??
    tabs.filter(({ isHidden }) => !isHidden)[Number(wanted) - 1];
  if (tab) return tab;
  throw new InputError({
    field: 'sheet',
    value: wanted,
    message: 'The workbook has no such sheet.',
    remedy: `Use ${tabs.map(({ name }) => `"${name}"`).join(' or ')}.`,
  });
}

/** The parts that `part` refers to, by the id of the reference. */
async function readLinks(archive: Archive, part: string): Promise<Map<string, Link>> {
  const folder = posix.dirname(`/${part}`);
  const list = posix.join(folder, '_rels', `${posix.basename(part)}.rels`).slice(1);
  const links = new Map<string, Link>();
  if (!archive.has(list)) return links;
  await archive.visit(list, {
    open(_, { Id = '', Type = '', Target = '' }) {
      const kind = posix.basename(Type);
      if (!WANTED_LINKS.includes(kind)) return;
      const target = unescape(Target).replaceAll('\\', '/');
      // Some writers give the path from the root, without its first slash.
      const paths = [folder, '/'].map((from) => posix.resolve(from, target).slice(1));
      links.set(Id, { kind, path: paths.find((path) => archive.has(path)) ?? paths[0] });
      enforce('tableSheets', links.size - WANTED_LINKS.length);
    },
  });
  return links;
}

function pathOf(links: Map<string, Link>, kind: string): string | undefined {
  return [...links.values()].find((link) => link.kind === kind)?.path;
}

async function readTabs(
  archive: Archive,
  workbook: string,
  links: Map<string, Link>,
): Promise<{ tabs: Tab[]; date1904: boolean }> {
  const tabs: Tab[] = [];
  let date1904 = false;
  await archive.visit(workbook, {
    open(tag, attributes) {
      if (tag === 'workbookPr') date1904 ||= attributes.date1904 === '1' || attributes.date1904 === 'true';
      if (tag !== 'sheet') return;
      const { name = '', state = '' } = attributes;
      const id = Object.entries(attributes).find(([key]) => localName(key) === 'id')?.[1];
      const link =
        links.size > 0
          ? links.get(id ?? '')
          : { kind: 'worksheet', path: `xl/worksheets/sheet${tabs.length + 1}.xml` };
      if (link?.kind !== 'worksheet') return;
      const shortName = name.slice(0, LIMITS.idLength).toWellFormed();
      enforce(
        'tableSheets',
        tabs.push({ name: shortName, path: link.path, isHidden: /hidden/i.test(state) }),
      );
    },
  });
  return { tabs, date1904 };
}

async function readStrings(archive: Archive, path: string): Promise<string[]> {
  const strings: string[] = [];
  if (!archive.has(path)) return strings;
  const text = new CellText();
  await archive.visit(path, {
    open: (tag) => text.open(tag),
    text: (piece) => text.add(piece),
    close(tag) {
      text.close(tag);
      if (tag === 'si') enforce('tableTexts', strings.push(text.take()));
    },
  });
  return strings;
}
