import { borrowScratch, returnScratch } from './scratch';

test('a returned block is lent again, wiped, and to one borrower only', () => {
  const block = borrowScratch(3).fill(7);
  returnScratch(block);
  expect(borrowScratch(4)).toHaveLength(4);
  expect(borrowScratch(3)).toBe(block);
  expect([...block]).toEqual([0, 0, 0]);
  expect(borrowScratch(3)).not.toBe(block);
});
