import { tableOfPaste } from './pasted-cells';

test('one cell is left to the input', () => {
  expect(tableOfPaste('12\r\n', ['A'])).toBeUndefined();
  expect(tableOfPaste('twelve', ['A'])).toBeUndefined();
});

test('a column of figures fills downwards, keeps its gaps, and drops none', () => {
  expect(tableOfPaste('1,5\r\n\r\n3\r\n4\r\n', ['A', 'B', 'say "C"'])).toBe(
    'consumer\trequest\nA\t1,5\nB\t\n"say ""C"""\t3\n\t4',
  );
});

test('cells that name their consumers go as they are, though the ids be numbers', () => {
  expect(tableOfPaste('007\t12', ['A'])).toBe('007\t12');
});
