import { join } from 'node:path';
import type { Browser, Page } from '@playwright/test';
import { toSearch } from '@/lib/api/client';
import { readCanvas, type DrawnBox } from '@/scripts/read-canvas';
import { drawnAtMs, longestTaskMs, panningRate, visit, withBrowser } from '../browser';
import { generateGraph, STANDARD_SIZE, writePeek } from '../graph';
import { medianOf, range, report, skip } from '../measure';
import type { Rig } from '../rig';

const CASES = ['npm/nx-2000-tidy', 'npm/nx-2000-tangled', 'pants/peek-toolchain-large', 'yocto/graph-world'];
const LOADS = range(5);

export function benchScreens(rig: Rig): Promise<void> {
  return withBrowser(async (browser) => {
    for (const name of CASES) {
      const project = name.split('/')[1]!;
      if (!(await rig.importCase(project, name))) continue;
      await benchProject(rig, browser, project);
      if (name.startsWith('npm/')) await benchAllAtOnce(browser, project, `${rig.url}/p/${project}/graph?nodes=5000`);
    }
    await rig.import({ project: 'standard' }, [writePeek(join(rig.folder, 'peek.json'), generateGraph(STANDARD_SIZE))]);
    await benchProject(rig, browser, 'standard');
  });
}

async function benchProject(rig: Rig, browser: Browser, project: string): Promise<void> {
  const url = `${rig.url}/p/${project}/graph`;
  const { mostDependedOn } = await rig.call('GET overview', { project });
  const hubUrl = url + toSearch({ focus: mostDependedOn[0]!.label });
  await benchLoad(browser, project, url, 1000, 200);
  const isMatrix = await visit(browser, url, (page) => drawnAtMs(page).then(() => page.getByRole('table').isVisible()));
  if (isMatrix) await benchLoad(browser, `${project}, as a map and not a matrix`, `${url}?view=graph`, 1000, 200);
  await visit(browser, hubUrl, (page) => benchRefocus(page, project));
}

async function benchAllAtOnce(browser: Browser, project: string, url: string): Promise<void> {
  await benchLoad(browser, `${project}, all 2,000 at once`, url, 2000);
  await visit(browser, url, async (page) => {
    await drawnAtMs(page);
    const pan = async (where: string): Promise<void> =>
      report(`${project}, all 2,000: panning ${where}`, await panningRate(page), 'frames/s', { atLeast: 30 });
    await pan('the far view');
    // The first zoom at which targets show has the most of them in the window.
    while (!(await readCanvas(page)).boxes.some(({ type }) => type === 'target')) {
      await page.getByRole('application').press('+');
      await page.waitForTimeout(500);
    }
    await pan('among the targets');
  });
}

async function benchLoad(
  browser: Browser,
  what: string,
  url: string,
  goalMs: number,
  taskGoalMs?: number,
): Promise<void> {
  const longest: number[] = [];
  const loadMs = await medianOf(LOADS, () =>
    visit(browser, url, async (page) => {
      const drawnMs = await drawnAtMs(page);
      longest.push(await longestTaskMs(page));
      return drawnMs;
    }),
  );
  report(`${what}: page load to drawn graph`, loadMs, 'ms', { atMost: goalMs });
  report(
    `${what}: longest task in any load`,
    Math.max(...longest),
    'ms',
    taskGoalMs ? { atMost: taskGoalMs } : undefined,
  );
}

/** Walks by double-clicking, where it can to a target whose view the page has not had. */
async function benchRefocus(page: Page, project: string): Promise<void> {
  const targetsOf = async (): Promise<DrawnBox[]> =>
    (await readCanvas(page)).boxes.filter(({ type }) => type !== 'group');
  await drawnAtMs(page);
  if ((await targetsOf()).length < 2) return skip(`${project}: refocus`, 'only groups are beside its hub');
  const visited = new Set<string>();
  const refocus = async (): Promise<number> => {
    const targets = await targetsOf();
    visited.add(targets.find(({ type }) => type === 'subject')!.name);
    const next = targets.find(({ name }) => !visited.has(name)) ?? targets.find(({ type }) => type === 'target');
    if (!next) {
      await page.goBack();
      await page.waitForTimeout(1000);
      return refocus();
    }
    const { x, y } = next;
    await page.mouse.move(x, y);
    await page.evaluate(() => {
      performance.clearMarks();
      addEventListener('mouseup', () => performance.mark('released'), true);
    });
    await page.mouse.dblclick(x, y);
    const drawnMs = await drawnAtMs(page);
    const releasedMs = await page.evaluate(() => performance.getEntriesByName('released').at(-1)!.startTime);
    await page.waitForTimeout(500);
    return drawnMs - releasedMs;
  };
  const refocusMs = await medianOf(LOADS, refocus);
  report(`${project}: double click to refocused graph`, refocusMs, 'ms', { atMost: 150 });
}
