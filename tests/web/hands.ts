import type { BrowserContextOptions, Locator } from 'playwright-core';

/** One way to work the dashboard, so that a flow is written once and walked in each. */
export interface Hands {
  name: string;
  /** The screen that it is used on. */
  screen: BrowserContextOptions;
  press(control: Locator): Promise<void>;
  /** Replaces what a field holds. */
  type(field: Locator, text: string): Promise<void>;
  choose(select: Locator, label: string): Promise<void>;
}

export const FINGER: Hands = {
  name: 'by touch',
  screen: { viewport: { width: 1024, height: 768 }, hasTouch: true },
  press: (control) => control.tap(),
  type: (field, text) => field.fill(text),
  choose: async (select, label) => void (await select.selectOption({ label })),
};

export const KEYBOARD: Hands = {
  name: 'by keyboard',
  screen: { colorScheme: 'dark' },
  async press(control) {
    const type = await reach(control);
    await control
      .page()
      .keyboard.press(type === 'checkbox' || type === 'radio' ? 'Space' : 'Enter');
  },
  async type(field, text) {
    await reach(field);
    await field.page().keyboard.press('ControlOrMeta+A');
    await field.page().keyboard.insertText(text);
  },
  async choose(select, label) {
    await reach(select);
    await select.page().keyboard.type(label);
  },
};

/**
 * Arrives at a control by Tab from the one before it, which shows that it is in the order of tabbing
 * without walking the whole page. Gives the control's type.
 */
async function reach(control: Locator): Promise<string | undefined> {
  const page = control.page();
  const element = (await control.and(page.locator(':visible:not(:disabled)')).elementHandle())!;
  await element.focus();
  // Tab stops only at the chosen one of some radio buttons, and arrows lead to the others.
  const isRadio = (await element.getAttribute('type')) === 'radio';
  for (const key of isRadio ? ['ArrowUp', 'ArrowDown'] : ['Shift+Tab', 'Tab'])
    await page.keyboard.press(key);
  const { reached, type } = await element.evaluate((one: any) => ({
    reached: one.matches(':focus'),
    type: one.type,
  }));
  if (!reached) throw new Error(`The keyboard does not reach ${control}.`);
  return type;
}
