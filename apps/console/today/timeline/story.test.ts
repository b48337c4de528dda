import { continued, NO_STORY } from './story';

const eventsOf = (facts: [string, object][]) =>
  facts.map(([type, data], at) => ({
    position: at + 1,
    type,
    data,
    actor: 'ann',
    occurredAt: 'noon',
  })) as never[];
const LOAN = { from: 'B', to: 'A', vehicles: 1 };

test.each([
  [
    'whole allocations',
    'allocation',
    [{ sent: { P: 2, Q: 0 } }, { sent: { P: 2, Q: 1 }, loans: [LOAN] }, { sent: { P: 2, Q: 0 }, loans: [] }],
  ],
  [
    'changes',
    'changes',
    [
      { sent: { P: 2 } },
      { sent: { Q: 1 }, loans: [LOAN] },
      { sent: { Q: 0 }, loans: [{ ...LOAN, vehicles: 0 }] },
    ],
  ],
])('%s tell what each entry moved, however the events are paged', (_, field, [first, second, third]) => {
  const events = eventsOf([
    ['RequestsReceived', { requests: { P: 4, Q: 0 } }],
    ['ZAllocated', { [field]: first }],
    ['RequestsReceived', { requests: { Q: 2 } }],
    ['ZAllocated', { [field]: second }],
    ['ReserveRebalanced', { [field]: third }],
  ]);
  const story = continued(NO_STORY, events);
  expect(
    story.entries.map(({ position, moved, loans, data }) => [position, moved, loans, data.replaced]),
  ).toEqual([
    [1, { P: 2 }, [], {}],
    [3, { Q: 1 }, [LOAN], { Q: 0 }],
    [5, { Q: -1 }, [{ from: 'A', to: 'B', vehicles: 1 }], undefined],
  ]);
  expect(events.reduce((before, event) => continued(before, [event]), NO_STORY)).toEqual(story);
});
