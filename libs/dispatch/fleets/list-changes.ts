import { isDeepStrictEqual } from 'node:util';

/** The ids that a new list has added, changed and removed. Entries with no id are not followed. */
export function changesBetween(
  before: { id?: string }[],
  after: { id?: string }[],
): Record<'added' | 'changed' | 'removed', string[]> {
  const [was, now] = [before, after].map(
    (list) => new Map(list.flatMap((item) => (item.id === undefined ? [] : [[item.id, item]]))),
  );
  return {
    added: [...now.keys()].filter((id) => !was.has(id)),
    changed: [...now.keys()].filter((id) => was.has(id) && !isDeepStrictEqual(was.get(id), now.get(id))),
    removed: [...was.keys()].filter((id) => !now.has(id)),
  };
}
