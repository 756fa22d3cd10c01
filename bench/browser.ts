import { cpus } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium, type Browser, type Page } from '@playwright/test';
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

export interface Picture {
  smallestLabelPx: number;
  /** Labels that overlap another, or leave the canvas. */
  misplacedCount: number;
  /** The single targets that are drawn. */
  targets: { name: string; isFocus: boolean; x: number; y: number }[];
}

export function inspectPicture(page: Page): Promise<Picture> {
  return page.getByRole('application').evaluate((host) => {
    const frame = host.getBoundingClientRect();
    const labels = [...host.querySelectorAll('text')].filter(({ textContent }) => textContent !== '');
    const boxes = labels.map((label) => label.getBoundingClientRect());
    const misplaced = boxes.filter(
      (a) =>
        Math.min(a.left - frame.left, a.top - frame.top, frame.right - a.right, frame.bottom - a.bottom) < 0 ||
        boxes.some((b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom),
    );
    const sizes = labels.map((label) => parseFloat(getComputedStyle(label).fontSize) * label.getCTM()!.a);
    return {
      smallestLabelPx: Math.min(...sizes),
      misplacedCount: misplaced.length,
      targets: [...host.querySelectorAll<SVGGElement>('[data-box]:not([data-box=group])')].map((box) => {
        const { e: x, f: y } = box.getScreenCTM()!;
        return { name: box.querySelector('title')!.textContent, isFocus: box.dataset.box === 'subject', x, y };
      }),
    };
  });
}
