import { strFromU8, unzipSync, zipSync } from 'fflate';
import { rawRow, rawWorkbook, refusal, workbook } from '#test/support/table-files.js';
import { readConsumerTable } from './consumer-table.js';
import { readHistoryTable } from './history-table.js';
import { readRequestTable } from './request-table.js';

const fleet = [{ id: '007' }, { id: 'P1' }, { id: '12' }];
const header = rawRow('consumer', 'request');
const requestsOf = async (file: Buffer, options = {}) =>
  (await readRequestTable(file, fleet, options)).requests;
const styles =
  '<numFmts><numFmt numFmtId="164" formatCode="000"/><numFmt numFmtId="165" formatCode="0.0 &quot;days&quot;;[Red]0"/></numFmts>' +
  '<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="14"/></cellXfs>';

it('reads a number shown as 007 as that id, and a number with a unit as the number', async () => {
  const rows = header + rawRow('<c s="1"><v>7</v></c>', '<c s="2"><v>1.25</v></c>') + rawRow(12, 3);
  expect(await requestsOf(rawWorkbook(rows, { styles }))).toEqual({ '007': 1.25, 12: 3 });
});

it('joins the runs of a rich text, without its phonetic guide', async () => {
  const strings = '<si><r><t>P</t></r><r><t>&#49; </t></r><rPh><t>pee</t></rPh></si>';
  expect(await requestsOf(rawWorkbook(header + rawRow('<c t="s"><v>0</v></c>', 3), { strings }))).toEqual({
    P1: 3,
  });
});

it("takes a formula's saved result, and refuses one that has none or failed", async () => {
  const file = (cell: string) => rawWorkbook(header + rawRow('007', 1) + rawRow('P1', cell));
  expect(await requestsOf(file('<c><f>2*3</f><v>6</v></c>'))).toEqual({ '007': 1, P1: 6 });
  expect(await requestsOf(file('<c t="str"><f>""</f><v></v></c>'))).toEqual({ '007': 1 });
  for (const cell of ['<c><f>2*3</f><v/></c>', '<c t="e"><f>1/0</f><v>#DIV/0!</v></c>']) {
    expect((await refusal(requestsOf(file(cell)))).message).toMatch(/^row 3, column "request".*formula/);
  }
});

it('reads date cells, also as headers and from a workbook that counts from 1904', async () => {
  const expected = [{ date: '2026-03-04', requests: { P1: 5 } }];
  const date = new Date('2026-03-04T18:00Z');
  const files = [
    await workbook({
      Long: [
        ['date', 'consumer', 'demand'],
        [date, 'P1', 5],
      ],
    }),
    await workbook({
      Wide: [
        [null, date],
        ['P1', 5],
      ],
    }),
    rawWorkbook(rawRow('date', 'P1') + rawRow('<c s="3"><v>44623</v></c>', 5), {
      styles,
      settings: '<workbookPr date1904="1"/>',
    }),
  ];
  for (const file of files) expect((await readHistoryTable(file, fleet)).days).toEqual(expected);
});

it('gives a depot that is merged down several rows to each of them', async () => {
  const rows =
    rawRow('depot', 'id', 'directRate', 'reserveRate') + rawRow('North', 'P1', 2, 1) + rawRow('', 'P2', 2, 1);
  const file = rawWorkbook(rows, { after: '<mergeCells><mergeCell ref="A2:A3"/></mergeCells>' });
  expect((await readConsumerTable(file)).consumers.map(({ depot }) => depot)).toEqual(['North', 'North']);
});

describe('several sheets that fit', () => {
  const sheet = (request: number) => [
    ['consumer', 'request'],
    ['P1', request],
  ];

  it('are refused until one is chosen, by name or number', async () => {
    const file = await workbook({ Monday: sheet(1), Tuesday: sheet(2) });
    expect((await refusal(requestsOf(file))).message).toContain('sheet=Monday or sheet=Tuesday');
    expect(await requestsOf(file, { sheet: 'tuesday' })).toEqual({ P1: 2 });
    expect(await requestsOf(file, { sheet: '1' })).toEqual({ P1: 1 });
    expect((await refusal(requestsOf(file, { sheet: 'Friday' }))).message).toContain('"Monday" or "Tuesday"');
  });

  it('yield to the one that is named for the table', async () => {
    expect(await requestsOf(await workbook({ Old: sheet(1), Requests: sheet(2) }))).toEqual({ P1: 2 });
  });

  it('do not include a hidden one', async () => {
    const otherSheets = '<sheet name="Old" state="hidden" r:id="a"/>';
    const { reading } = await readRequestTable(rawWorkbook(header + rawRow('P1', 1), { otherSheets }), fleet);
    expect(reading.sheet).toBe('Data');
  });
});

it('refuses a zip of another kind, and a workbook whose checksum is wrong', async () => {
  const zip = Buffer.from(zipSync({ 'content.xml': Buffer.from('<a/>') }));
  expect((await refusal(requestsOf(zip))).message).toContain('not an xlsx workbook');
  const file = rawWorkbook(header + rawRow('P1', 1));
  file[file.lastIndexOf('PK\x01\x02') + 16] ^= 1;
  expect((await refusal(requestsOf(file))).message).toContain('checksum');
});

describe('a workbook of another writer', () => {
  const rows = header + rawRow('P1', 12);
  const changed = (change: (parts: Record<string, Uint8Array>) => unknown) => {
    const parts = unzipSync(rawWorkbook(rows));
    change(parts);
    return Buffer.from(zipSync(parts));
  };
  const move = (parts: Record<string, Uint8Array>, from: string, to?: string) => {
    if (to) parts[to] = parts[from];
    delete parts[from];
  };
  const rewritten = (path: string, change: (xml: string) => string | Buffer) =>
    changed((parts) => (parts[path] = Buffer.from(change(strFromU8(parts[path])))));
  const LINKS = 'xl/_rels/workbook.xml.rels';

  it.each(
    Object.entries({
      'no list of its parts': changed((parts) => move(parts, '_rels/.rels')),
      'no links': changed((parts) => [
        move(parts, LINKS),
        move(parts, 'xl/sheet.xml', 'xl/worksheets/sheet1.xml'),
      ]),
      'backslashes and leading slashes': changed((parts) => move(parts, 'xl/sheet.xml', '/xl\\sheet.xml')),
      'a link from the root': rewritten(LINKS, (xml) => xml.replace('"/xl/sheet', '"xl/sh%65et')),
      'UTF-16': rewritten('xl/sheet.xml', (xml) => Buffer.from(`\ufeff${xml}`, 'utf16le')),
      'a blank before its declaration': rewritten('xl/sheet.xml', (xml) => `\n<?xml version="1.0"?>${xml}`),
      'prefixes on its tags': rewritten('xl/sheet.xml', (xml) => xml.replace(/<(\/?)/g, '<$1x:')),
      'rows out of order': rawWorkbook(
        rawRow('P1', 12).replace('<row', '<row r="2"') + header.replace('<row', '<row r="1"'),
      ),
      'a row in two parts': rawWorkbook(
        `${header}${rawRow('P1')}<row r="2"><c r="$B$2" t=""><v>12</v></c></row>`,
      ),
      'a value after its inline text': rawWorkbook(
        header + rawRow('<c t="inlineStr"><is><t>P1</t></is><v>0</v></c>', 12),
      ),
    }),
  )('is read with %s', async (_, file) => {
    expect(await requestsOf(file)).toEqual({ P1: 12 });
  });
});

it('finds a consumer by the code that a cell shows, or by the number behind it', async () => {
  const styles =
    '<numFmts><numFmt numFmtId="164" formatCode="\\C-0000"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs>';
  const coded = (value: number) => `<c s="1"><v>${value}</v></c>`;
  const file = rawWorkbook(header + rawRow(coded(5), coded(3)) + rawRow(coded(12), 4), { styles });
  expect((await readRequestTable(file, [{ id: 'C-0005' }, { id: '12' }])).requests).toEqual({
    'C-0005': 3,
    12: 4,
  });
});

it('reads a hidden row, and says so', async () => {
  const { requests, reading } = await readRequestTable(
    rawWorkbook(header + rawRow('P1', 1).replace('<row', '<row hidden="1"')),
    fleet,
  );
  expect([requests, reading.warnings]).toEqual([{ P1: 1 }, [expect.stringMatching(/^row 2.*hidden/)]]);
});
