/** What every view must pass, in both themes and at a phone's width. */
import { AxeBuilder } from '@axe-core/playwright';
import { expect, test } from '@playwright/test';

const PHONE = { width: 390, height: 844 };
const DESK = { width: 1280, height: 860 };

/** With SCREENSHOTS set, also saves each view under test-results/, narrow and wide. */
export async function inspect(page, name) {
  await expect(page.getByRole('heading', { level: 1, includeHidden: true })).toBeVisible();
  await expect(page.locator('[data-loading]')).toHaveCount(0);
  const fullPage = (await page.getByRole('dialog').count()) === 0;

  for (const colorScheme of ['light', 'dark']) {
    const save = async (size) => {
      const path = test.info().outputPath(`${name}-${colorScheme}-${size}.png`);
      await page.screenshot({ path, fullPage });
      // A whole-page picture resizes the view, and a click is lost while it settles back.
      await page.waitForTimeout(200);
    };
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await page.setViewportSize(PHONE);

    const { violations } = await new AxeBuilder({ page })
      .setLegacyMode()
      .options({ resultTypes: ['violations'] })
      .analyze();
    const serious = violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
    expect.soft(serious, `axe on ${name}, ${colorScheme}`).toEqual([]);

    const overflows = await page
      .locator('html, dialog')
      .evaluateAll((all) => all.map((one) => one.scrollWidth - one.clientWidth));
    expect.soft(Math.max(...overflows), `sideways scroll on ${name}`).toBe(0);

    if (process.env.SCREENSHOTS) await save('narrow');
    await page.setViewportSize(DESK);
    if (process.env.SCREENSHOTS) await save('wide');
  }
}

/** Opens a dialog, inspects it once it has its price, and leaves it by keyboard. */
export async function inspectDialog(page, opener, name) {
  await opener.click();
  await expect(page.getByRole('dialog').locator('[aria-disabled=true]')).toHaveCount(0);
  await inspect(page, name);
  await page.keyboard.press('Escape');
  await expect(opener).toBeFocused();
}
