import {
  batchOf,
  correctionOf,
  isOvertaken,
  keysBefore,
  notCountingOn,
  totalAfter,
  totalsOnArrival,
} from './unsent';

test.each([
  ['12', 12],
  [' + 3', 13],
  ['-4', 6],
  ['-11', undefined],
  ['+', undefined],
  ['+-3', undefined],
  ['3+', undefined],
])('%j makes %s of 10', (text, total) => expect(totalAfter(text, 10)).toBe(total));

test('a total depends on the figure that was seen, and an addition on nothing', () => {
  const figures = [
    { consumer: 'A', text: '12', seen: 5 },
    { consumer: 'B', text: '+3', seen: 7 },
    { consumer: 'constructor', text: '-1', seen: 2 },
  ];
  expect(batchOf(figures)).toEqual({
    requests: { A: 12, constructor: 1 },
    add: { B: 3 },
    expected: { A: 5, constructor: 2 },
  });
  expect(figures.map((figure) => isOvertaken(figure, { A: 5, B: 9 }))).toEqual([false, false, true]);
});

test('several figures for one consumer count in the order typed', () => {
  const of = (...texts: string[]) => batchOf(texts.map((text) => ({ consumer: 'A', text, seen: 5 })));
  expect(of('+1', '+2')).toMatchObject({ add: { A: 3 } });
  expect(of('8', '+2')).toEqual({ requests: { A: 10 }, add: {}, expected: { A: 5 } });
  expect(of('+2', '8')).toEqual({ requests: { A: 8 }, add: {}, expected: { A: 5 } });
  expect(of('8', 'x')).toBeUndefined();
});

const sent = (key: string, consumer: string, text: string, seen = 5) => ({
  consumer,
  text,
  seen,
  sending: { key, allocate: true },
});

test('a figure counts on its typist’s earlier one, until that is lost', () => {
  const figures = [
    sent('k', 'A', '+3'),
    { consumer: 'A', text: '12', seen: 8 },
    { consumer: 'B', text: '1', seen: 8 },
  ];
  expect(totalsOnArrival(figures)).toEqual({ A: 8 });
  expect(notCountingOn((one) => one === figures[0], figures).map(({ seen }) => seen)).toEqual([5, 5, 8]);
});

test('a sending waits only for earlier ones whose order matters to it', () => {
  const figures = [sent('a', 'A', '+3'), sent('b', 'B', '7'), sent('c', 'A', '+1'), sent('d', 'A', '9')];
  expect(['a', 'b', 'c', 'd'].map((key) => keysBefore(key, figures))).toEqual([[], [], [], ['a', 'c']]);
});

test('a correction is made of what was seen, so it is the same at every try', () => {
  expect(correctionOf([sent('k', 'A', '+3'), sent('k', 'A', '+1')])).toEqual({
    requests: { A: 9 },
    expected: { A: 5 },
  });
});
