import { ProgressBar } from './progress-bar.js';

test('on a terminal the bar redraws one line, and erases it at the end', () => {
  const written: string[] = [];
  const bar = new ProgressBar({ isTTY: true, write: (text) => written.push(text) }, 3);
  bar.show(1, '2026-03-02');
  bar.clear();
  expect(written).toEqual([`\r\x1b[K${'█'.repeat(10)}${'░'.repeat(20)} 1/3 2026-03-02`, '\r\x1b[K']);
});
