export interface Waiter<Self> {
  /** Belongs to the line. */
  next: Self | undefined;
  readonly isWaiting: boolean;
}

/** First in, first out, in constant time. One who leaves early stays linked, and is passed over. */
export class WaitingLine<Item extends Waiter<Item>> {
  size = 0;
  private first: Item | undefined;
  private last: Item | undefined;

  join(item: Item): void {
    if (this.last) this.last.next = item;
    else this.first = item;
    this.last = item;
    this.size++;
  }

  /** Counts off an item that is no longer waiting. */
  countOff(): void {
    if (--this.size === 0) this.first = this.last = undefined;
  }

  /** The line must not be empty. */
  takeFirst(): Item {
    let item = this.first!;
    while (!item.isWaiting) item = item.next!;
    this.first = item.next;
    item.next = undefined;
    this.countOff();
    return item;
  }

  toArray(): Item[] {
    const items: Item[] = [];
    for (let item = this.first; item; item = item.next) if (item.isWaiting) items.push(item);
    return items;
  }
}
