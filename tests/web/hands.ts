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

const MOST_KEYS = 200;

/** Moves the focus to a control by Tab, or among radio buttons by arrows, and gives its type. */
async function reach(control: Locator): Promise<string | undefined> {
  const element = (await control
    .and(control.page().locator(':visible:not(:disabled)'))
    .elementHandle())!;
  for (let pressed = 0; pressed < MOST_KEYS; pressed++) {
    const { key, type } = await element.evaluate((target: any) => {
      const active = target.ownerDocument.activeElement;
      if (active === target) return { type: target.type };
      if (target.type === 'radio' && active.name === target.name) return { key: 'ArrowDown' };
      const follows = active.compareDocumentPosition(target) & target.DOCUMENT_POSITION_FOLLOWING;
      return { key: follows ? 'Tab' : 'Shift+Tab' };
    });
    if (!key) return type;
    await control.page().keyboard.press(key);
  }
  throw new Error(`The keyboard does not reach ${control}.`);
}
