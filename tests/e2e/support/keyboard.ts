/** Using a page with no pointer. */
import { expect, type Locator } from '@playwright/test';

const MOST_TABS = 80;

async function tabTo(target: Locator): Promise<void> {
  await expect(target).toBeEnabled();
  for (let presses = 0; presses < MOST_TABS; presses++) {
    const key = await target.evaluate((element) => {
      if (element === document.activeElement) return undefined;
      const place = element.compareDocumentPosition(document.activeElement!);
      return place === Node.DOCUMENT_POSITION_FOLLOWING ? 'Shift+Tab' : 'Tab';
    });
    if (key === undefined) break;
    await target.page().keyboard.press(key);
  }
  await expect(target).toBeFocused();
}

export async function press(target: Locator, key = 'Enter'): Promise<void> {
  await tabTo(target);
  await target.page().keyboard.press(key);
}

/** Over what a field holds. In a list, it picks the option that starts so. */
export async function type(target: Locator, text: string): Promise<void> {
  await press(target, 'ControlOrMeta+a');
  await target.page().keyboard.type(text);
}
