/** What is due on a played day, the earliest first, and of equals the one that was entered first. */
export class Agenda<Entry extends { minute: number }> {
  private readonly entries: Entry[] = [];
  private next: number = 0;

  get first(): Entry | undefined {
    return this.entries[this.next];
  }

  get pending(): Entry[] {
    return this.entries.slice(this.next);
  }

  /** Entries come nearly in order, so the search starts from the end. */
  add(entry: Entry): void {
    const { entries } = this;
    let at = entries.length;
    for (; at > this.next && entries[at - 1].minute > entry.minute; at--) entries[at] = entries[at - 1];
    entries[at] = entry;
  }

  take(): Entry {
    return this.entries[this.next++];
  }
}
