import type { ReactNode } from 'react';
import { nameOf, type Named } from '../text/names.js';

/** A depot's or consumer's name, with the id by which tables and explanations know it. */
export function ItemName({ item }: { item: Named }): ReactNode {
  return (
    <>
      <bdi>{nameOf(item)}</bdi> {nameOf(item) !== item.id && <bdi className="id">{item.id}</bdi>}
    </>
  );
}
