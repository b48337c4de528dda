import { caseFile, verdictOf } from '#test/support/table-outcomes.js';

const cases = JSON.parse(String(caseFile('cases.json')));

/** The cases that are not simply read, with what must be said of each. */
const REFUSED = {
  'wrong-day.csv': /^row 2, column "date".*not 2026-12-22.*columns=date:/,
  'date-vs-delivery.csv': /^row 1, column B.*columns=date:Date or columns=date:Delivery date/,
};
const WARNED = {
  'weight-kg.csv': /"Priority".*If 1 comes first/,
  'priority-rank.csv': /"priority".*If 1 comes first/,
  'mixed-dates.xlsx': /^row 2.*swapped day and month/,
  'cp1250b.csv': /encoding=windows-1250/,
  'cp1255.csv': /encoding=windows-1255/,
  'ids-stripped-consumers.csv': /^row 2.*"007", which keeps its id/,
  'ids-date-consumers.xlsx': /^row 2.*"3-1", which keeps its id/,
  'open-quote.csv': /^row 2, column "note".*quote/,
};

it.each(cases)('$file', async ({ file, table, options, right, orElse }) => {
  const { stored, said } = await verdictOf(table, caseFile(file), options);
  expect(said).toMatch(REFUSED[file] ?? WARNED[file] ?? /^$/);
  if (file in REFUSED) expect([stored, orElse]).toEqual([undefined, 'ask']);
  else if (right === null) expect([file in WARNED, orElse]).toEqual([true, 'warn']);
  else if (table !== 'consumers') expect(stored).toEqual(right);
  else
    expect(stored).toEqual(
      Object.fromEntries(Object.keys(right).map((id) => [id, expect.objectContaining(right[id])])),
    );
});
