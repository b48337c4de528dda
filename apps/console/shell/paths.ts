/** With no date, a page follows the fleet's today. */
export function pathOf(fleet: string, page: string, date?: string): string {
  return `/fleets/${fleet}/${page}${date === undefined ? '' : `/${date}`}`;
}
