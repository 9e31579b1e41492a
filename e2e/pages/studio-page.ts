import { expect, type Locator, type Page } from '@playwright/test';

/** The studio as its user sees it, in the window or in a browser. */
export class StudioPage {
  constructor(readonly page: Page) {}

  button = (name: string | RegExp): Locator => this.page.getByRole('button', { name, exact: true });
  tab = (name: string | RegExp): Locator => this.page.getByRole('tab', { name, exact: true });
  region = (name: string): Locator => this.page.getByRole('region', { name, exact: true });
  private options = (list: string): Locator => this.page.getByRole('listbox', { name: list }).getByRole('option');

  get results(): Locator {
    return this.options('Results');
  }

  get findings(): Locator {
    return this.page.getByRole('tree', { name: 'Findings' }).getByRole('treeitem');
  }

  get causeCard(): Locator {
    return this.region('Likeliest cause');
  }

  get queue(): Locator {
    return this.options('Incident queue');
  }

  get freeText(): Locator {
    return this.page.getByRole('searchbox', { name: 'Free text' });
  }

  graphNode = (label: string): Locator => this.region('Incident graph').getByTitle(label, { exact: true });
  treeItem = (text: string): Locator =>
    this.page.getByRole('tree', { name: 'Incident tree' }).getByRole('treeitem').filter({ hasText: text });
  criterion = (text: string): Locator =>
    this.page.getByRole('list', { name: 'Search attributes' }).getByRole('listitem').filter({ hasText: text });
  guideItem = (label: string): Locator =>
    this.page
      .getByRole('tree', { name: 'Guided navigation' })
      .getByRole('treeitem')
      .filter({ has: this.page.getByTitle(label, { exact: true }) });

  async openSample(): Promise<void> {
    await this.button(/^Open the sample/).click();
    await expect(this.results.first()).toBeVisible();
  }

  get dialog(): Locator {
    return this.page.getByRole('dialog');
  }

  get heading(): Locator {
    return this.page.getByRole('heading', { level: 1 });
  }

  /** Presses a dialog's button and waits until the dialog has gone. */
  async confirm(name: string): Promise<void> {
    await this.dialog.getByRole('button', { name, exact: true }).click();
    await expect(this.dialog).toHaveCount(0);
  }

  async switchRole(role: string, customer?: string): Promise<void> {
    await this.page.getByTitle('Switch role').click();
    await this.page.getByRole('radio', { name: role }).check();
    if (customer) await this.dialog.getByLabel('Customer', { exact: true }).fill(customer);
    await Promise.all([this.page.waitForEvent('load'), this.button('Switch').click()]);
    await expect(this.page.getByTitle('Switch role')).toContainText(role);
  }

  /** Submits the open draft and approves it. */
  async publish(): Promise<void> {
    await this.button('Submit for review').click();
    await this.confirm('Submit');
    await this.button('Approve').click();
    await this.confirm('Approve and publish');
  }

  async openIncident(subject: string): Promise<void> {
    await this.queue.filter({ hasText: subject }).click();
    await expect(this.page.getByRole('heading', { level: 1 })).toContainText(subject);
  }

  async chooseFromMenu(button: string | RegExp, item: string): Promise<void> {
    await this.button(button).click();
    await this.page.getByRole('menu').getByText(item, { exact: true }).click();
  }

  /** A real drag from outside the window, as the system delivers it. */
  async drop(...files: string[]): Promise<void> {
    const session = await this.page.context().newCDPSession(this.page);
    const data = { items: [], files, dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
      await session.send('Input.dispatchDragEvent', { type, x: 600, y: 200, data });
    await session.detach();
  }

  async expectTotal(count: number): Promise<void> {
    await expect(this.tab(/^All /)).toHaveText(`All ${count.toLocaleString('en-US')}`);
  }

  /** Walks the guided tree to an item, which exists only while it is near the view. */
  private async reveal(item: Locator): Promise<void> {
    const tree = this.page.getByRole('tree', { name: 'Guided navigation' });
    await expect(this.region('Solution search')).toHaveAttribute('aria-busy', 'false');
    const active = tree.getByRole('treeitem', { selected: true });
    for (let step = 0; step < 300; step++) {
      await tree.press(step ? 'ArrowDown' : 'Home');
      await active.waitFor();
      if (await item.and(active).count()) return;
    }
  }

  async guideValue(attribute: string, value: string): Promise<Locator> {
    const heading = this.guideItem(attribute);
    await this.reveal(heading);
    if ((await heading.getAttribute('aria-expanded')) === 'false') await heading.click();
    await this.reveal(this.guideItem(value));
    return this.guideItem(value);
  }

  /** Chooses a value in the guided tree, and checks that it gives the count that it showed. */
  async narrowBy(attribute: string, value: string): Promise<number> {
    const item = await this.guideValue(attribute, value);
    const count = Number((await item.locator('.count').innerText()).replaceAll(',', ''));
    await item.click();
    await this.expectTotal(count);
    return count;
  }

  async importChosen(source: string): Promise<void> {
    await this.page.getByLabel('Source name').fill(source);
    await this.button('Import').click();
  }
}
