/** Keeps the best few of many items. Most are turned away by one comparison. */
export class TopList<Item> {
  readonly items: Item[] = [];

  constructor(
    private readonly limit: number,
    private readonly isBetter: (a: Item, b: Item) => boolean,
  ) {}

  offer(item: Item): void {
    const { items } = this;
    if (items.length === this.limit) {
      if (this.limit === 0 || !this.isBetter(item, items[this.limit - 1]!)) return;
      items.pop();
    }
    let low = 0;
    let high = items.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.isBetter(item, items[middle]!)) high = middle;
      else low = middle + 1;
    }
    items.splice(low, 0, item);
  }
}
