import { expect, type Page } from '@playwright/test';

/** The picture, once it holds a box of this name: each box's place on the page, and the edges shown. */
export async function drawn(page: Page, name: string) {
  const read = () =>
    page.getByRole('application').evaluate((host) => {
      if (host.ariaBusy !== 'false') return { boxes: {} };
      const nameOf = (part) => part.querySelector('title').textContent;
      const placeOf = (box) => {
        const { e: x, f: y, a: zoom } = box.getScreenCTM();
        return { x, y, zoom, model: box.getAttribute('transform') };
      };
      return {
        boxes: Object.fromEntries([...host.querySelectorAll('[data-box]')].map((box) => [nameOf(box), placeOf(box)])),
        edges: [...host.querySelectorAll('[data-link]')].map((link) => nameOf(link).replace(' → ', ' -> ')),
        lit: Number(host.querySelector('[data-lit]').dataset.lit),
      };
    });
  await expect.poll(async () => Object.keys((await read()).boxes)).toContain(name);
  return read();
}
