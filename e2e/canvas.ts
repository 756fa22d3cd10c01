import { expect, type Page } from '@playwright/test';
import { readCanvas } from '../scripts/read-canvas.js';

/** The picture, once it stands still and holds a box of this name. Its boxes are by name. */
export async function drawn(page: Page, name: string) {
  let picture;
  await expect
    .poll(async () => {
      await page.locator('[role=application][aria-busy=false]').waitFor();
      const canvas = await readCanvas(page);
      picture = { ...canvas, boxes: Object.fromEntries(canvas.boxes.map((box) => [box.name, box])) };
      return (await page.getByRole('application').getAttribute('aria-busy')) === 'false'
        ? Object.keys(picture.boxes)
        : [];
    })
    .toContain(name);
  return picture;
}
