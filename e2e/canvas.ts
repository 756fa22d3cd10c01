import { expect, type Page } from '@playwright/test';

/** What Cytoscape has drawn, once it holds a box of this name: each box's place on the page, and the edges shown. */
export async function drawn(page: Page, name: string) {
  const read = () =>
    page.getByRole('application').evaluate((host) => {
      const cy = host._cyreg?.cy;
      if (!cy || host.ariaBusy !== 'false') return { boxes: {} };
      const { left, top } = host.getBoundingClientRect();
      const placeOf = (box) => ({
        x: left + box.renderedPosition('x'),
        y: top + box.renderedPosition('y'),
        model: { ...box.position() },
      });
      return {
        boxes: Object.fromEntries(cy.$('.box').map((box) => [box.data('name'), placeOf(box)])),
        edges: cy.edges().map((edge) => `${edge.source().data('name')} -> ${edge.target().data('name')}`),
        lit: cy.$('edge.lit').length,
      };
    });
  await expect.poll(async () => Object.keys((await read()).boxes)).toContain(name);
  return read();
}
