import { cpus } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium, type Browser, type Page } from '@playwright/test';
import type { Core } from 'cytoscape';
import { CHROMIUM_FLAGS, findChromium } from '@/scripts/chromium';

declare global {
  interface Window {
    longTasks: { startTime: number; duration: number }[];
  }
}

export async function withBrowser(work: (browser: Browser) => Promise<void>): Promise<void> {
  const browser = await chromium.launch({ executablePath: findChromium(), args: CHROMIUM_FLAGS, handleSIGINT: false });
  try {
    await work(browser);
  } finally {
    await browser.close();
  }
}

const PAN = { durationMs: 3000, periodMs: 3000, reach: { x: 750, y: 390 } };
const IDLE = { sampleMs: 200, share: 0.8, maxSamples: 25 };

/** Chromium keeps two cores busy for a while with a new window, which is no part of loading a page. */
async function untilIdle(): Promise<void> {
  const idleMs = (): number => cpus().reduce((sum, { times }) => sum + times.idle, 0) / cpus().length;
  for (let sample = 0; sample < IDLE.maxSamples; sample++) {
    const before = idleMs();
    await sleep(IDLE.sampleMs);
    if (idleMs() - before >= IDLE.share * IDLE.sampleMs) return;
  }
}

/** Opens the URL in a new browser context, and so with an empty cache. */
export async function visit<Result>(
  browser: Browser,
  url: string,
  work: (page: Page) => Promise<Result>,
): Promise<Result> {
  const page = await browser.newPage({ viewport: { width: 1600, height: 1000 } });
  try {
    await page.addInitScript(() => {
      window.longTasks = [];
      new PerformanceObserver((list) => window.longTasks.push(...list.getEntries())).observe({ type: 'longtask' });
    });
    await untilIdle();
    await page.goto(url, { waitUntil: 'commit' });
    return await work(page);
  } finally {
    await page.close();
  }
}

/** When the graph was drawn for the `count`th time, from the start of navigation. */
export function drawnAtMs(page: Page, count = 1): Promise<number> {
  return page.evaluate(
    (wanted) =>
      new Promise<number>((resolve) =>
        new PerformanceObserver(() => {
          const mark = performance.getEntriesByName('graph-drawn')[wanted - 1];
          if (mark) resolve(mark.startTime);
        }).observe({ type: 'mark', buffered: true }),
      ),
    count,
  );
}

/** Of the tasks that began after hydration, which ends with the first call of the API. Those under 50 ms give 0. */
export function longestTaskMs(page: Page): Promise<number> {
  return page.evaluate(async () => {
    await new Promise((resolve) => setTimeout(resolve, 300));
    const hydratedAt = performance.getEntriesByType('resource').find(({ name }) => name.includes('/api/'))!.startTime;
    return Math.max(0, ...window.longTasks.flatMap((task) => (task.startTime >= hydratedAt ? task.duration : [])));
  });
}

/** Frames a second while the pointer drags the map to and fro, with one move for each frame. */
export function panningRate(page: Page): Promise<number> {
  return page.locator('[data-canvas]').evaluate(async (host, { durationMs, reach, periodMs }) => {
    const { cy } = (host as HTMLElement & { _cyreg: { cy: Core } })._cyreg;
    const { x, y, width } = host.getBoundingClientRect();
    const send = (type: string, angle: number): void => {
      const place = {
        clientX: x + width / 2 + reach.x * Math.sin(angle),
        clientY: y + 4 + reach.y * (1 - Math.cos(angle)),
      };
      // Cytoscape heeds only what happens to an element within its container.
      host.querySelector('canvas')!.dispatchEvent(new MouseEvent(type, { ...place, bubbles: true, buttons: 1 }));
    };
    let renderCount = 0;
    let panCount = 0;
    cy.on('render', () => renderCount++).on('dragpan', () => panCount++);
    send('mousedown', 0);
    const startMs = performance.now();
    for (let nowMs = startMs; nowMs < startMs + durationMs; nowMs = await new Promise(requestAnimationFrame))
      send('mousemove', (2 * Math.PI * (nowMs - startMs)) / periodMs);
    const seconds = (performance.now() - startMs) / 1000;
    send('mouseup', 0);
    return Math.min(renderCount, panCount) / seconds;
  }, PAN);
}
