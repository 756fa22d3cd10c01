/** Holds a project's opening map, as Cytoscape drew it, against the exported graph. The view's own edges are not trusted. */
import { faultsOfLabels, readCanvas } from './read-canvas.js';

const MAX_ARROWS_PER_BOX = 2.2;

/**
 * @param {import('@playwright/test').Page} page
 * @param {string} url Of the server.
 * @param {string} project
 * @returns {Promise<{ faults: string[], boxCount: number, arrowCount: number, dependencyCount: number }>}
 */
export async function checkMap(page, url, project) {
  const api = `${url}/api/v1/projects/${project}`;
  const answered = page.waitForResponse((response) => response.url().startsWith(`${api}/graph?`));
  await page.goto(`${url}/p/${project}/graph?view=graph`);
  const { search } = new URL((await answered).url());
  await page.locator('[role=application][aria-busy=false]').waitFor();
  const canvas = await readCanvas(page);
  const { boxes } = canvas;

  const boxOf = new Map();
  for (const { id } of boxes) {
    const members = `${api}/graph/members${search}&limit=10000&node=${encodeURIComponent(id)}`;
    for (const { label } of (await (await fetch(members)).json()).items) boxOf.set(label, id);
  }
  const needs = new Map(boxes.map(({ id }) => [id, new Set()]));
  for (const line of (await (await fetch(`${api}/export`)).text()).split('\n').filter(Boolean)) {
    const { record, from, to } = JSON.parse(line);
    if (record === 'edge' && boxOf.has(to) && boxOf.get(from) !== boxOf.get(to))
      needs.get(boxOf.get(from))?.add(boxOf.get(to));
  }
  const drawn = new Map(boxes.map(({ id }) => [id, new Set()]));
  for (const [from, to] of canvas.arrows)
    for (const box of boxes) if (box.id === to || box.frame === to) drawn.get(from)?.add(box.id);

  const faults = faultsOfLabels(canvas);
  const foundations = new Set(boxes.flatMap(({ id, frame }) => (frame === 'band' ? id : [])));
  for (const { id, name, mark } of boxes) {
    const needed = [...(needs.get(id) ?? [])];
    const arrows = [...(drawn.get(id) ?? [])];
    for (const to of arrows) if (!needed.includes(to)) faults.push(`${name} has an arrow to ${to}, but no such edge`);
    const implied = reachedFrom(drawn, id);
    const others = needed.filter((to) => !implied.has(to) && !foundations.has(to));
    const closing = others.filter((to) => reachedFrom(needs, to).has(id));
    for (const to of others) if (!closing.includes(to)) faults.push(`${name} needs ${to}, and nothing shows it`);
    const markedCount = Number(mark.slice(1));
    const onCycles = needed.filter((to) => !arrows.includes(to) && reachedFrom(needs, to).has(id));
    if (markedCount < closing.length || markedCount > onCycles.length)
      faults.push(`${name} is marked "${mark}", for ${closing.length} to ${onCycles.length} edges that close a cycle`);
  }
  const dependencyCount = [...needs.values()].reduce((sum, { size }) => sum + size, 0);
  const legend = await page.getByRole('group', { name: 'Legend and counts' }).innerText();
  if (dependencyCount > 1 && !legend.includes(`\n${dependencyCount.toLocaleString('en-US')} dependencies between`))
    faults.push(`The legend does not count ${dependencyCount} dependencies`);
  const arrowCount = canvas.arrows.length;
  if (arrowCount > MAX_ARROWS_PER_BOX * boxes.length) faults.push(`${arrowCount} arrows join ${boxes.length} boxes`);
  return { faults, boxCount: boxes.length, arrowCount, dependencyCount };
}

/** @param {Map<string, Set<string>>} edges @param {string} start */
function reachedFrom(edges, start) {
  const reached = new Set([start]);
  for (const id of reached) for (const other of edges.get(id) ?? []) reached.add(other);
  return reached;
}
