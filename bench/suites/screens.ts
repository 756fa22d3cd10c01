import { join } from 'node:path';
import type { Browser, Page } from '@playwright/test';
import { toSearch } from '@/lib/api/client';
import { drawnAtMs, inspectPicture, longestTaskMs, visit, withBrowser } from '../browser';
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
      await benchProject(rig, browser, project, 1500);
      if (name.startsWith('npm/'))
        await benchLoad(browser, `${project}, all 2,000 at once`, `${rig.url}/p/${project}/graph?nodes=5000`, 5000);
    }
    await rig.import({ project: 'standard' }, [writePeek(join(rig.folder, 'peek.json'), generateGraph(STANDARD_SIZE))]);
    await benchProject(rig, browser, 'standard', 2000);
  });
}

async function benchProject(rig: Rig, browser: Browser, project: string, goalMs: number): Promise<void> {
  const url = `${rig.url}/p/${project}/graph`;
  const { mostDependedOn } = await rig.call('GET overview', { project });
  const hubUrl = url + toSearch({ focus: mostDependedOn[0]!.label });
  await benchLoad(browser, project, url, goalMs, 200);
  for (const [view, viewUrl] of Object.entries({ 'opening view': url, 'biggest hub': hubUrl })) {
    const { smallestLabelPx, misplacedCount } = await visit(browser, viewUrl, async (page) => {
      await drawnAtMs(page);
      return inspectPicture(page);
    });
    report(`${project}, ${view}: smallest label`, smallestLabelPx, 'px', { atLeast: 11 });
    report(`${project}, ${view}: labels that overlap or do not fit`, misplacedCount, '', { atMost: 0 });
  }
  await visit(browser, hubUrl, (page) => benchRefocus(page, project));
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
  await drawnAtMs(page);
  if ((await inspectPicture(page)).targets.length < 2)
    return skip(`${project}: refocus`, 'only groups are beside its hub');
  const visited = new Set<string>();
  const refocusMs = await medianOf(LOADS, async () => {
    const { targets } = await inspectPicture(page);
    visited.add(targets.find(({ isFocus }) => isFocus)!.name);
    const { x, y } = targets.find(({ name }) => !visited.has(name)) ?? targets.find(({ isFocus }) => !isFocus)!;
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
  });
  report(`${project}: double click to refocused graph`, refocusMs, 'ms', { atMost: 300 });
}
