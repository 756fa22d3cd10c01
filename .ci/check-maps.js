/** The opening maps of real graphs account for every dependency, with few arrows and readable labels. */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { checkMap } from '../scripts/check-map.js';
import { CHROMIUM_FLAGS, findChromium } from '../scripts/chromium.js';
import { CLI } from '../scripts/scratch-server.js';

const CASES = [
  'bazel/bazel-own-source-query-xml',
  'cargo/lock-v4-cargo',
  'cargo/metadata-libra-large',
  'go/list-deps-json',
  'npm/lock-v3-npm-cli-large',
  'npm/nx-2000-tidy',
  'npm/pnpm-v9-large',
  'npm/yarn-berry-large',
  'pants/peek-toolchain-large',
  'yocto/buildhistory-bbb-after',
  'yocto/graph-minimal',
  'yocto/graph-world',
];
const WINDOWS = [
  { width: 1600, height: 1000 },
  { width: 1440, height: 900 },
];

/** @param {string} url @param {string} corpus */
export async function checkMaps(url, corpus) {
  const browser = await chromium.launch({ executablePath: findChromium(), args: CHROMIUM_FLAGS });
  try {
    for (const name of CASES) {
      const project = `map-${name.split('/')[1]}`;
      const cwd = join(corpus, name);
      const { inputs } = JSON.parse(readFileSync(join(cwd, 'expect.json'), 'utf8'));
      execFileSync(process.execPath, [CLI, 'import', '--url', url, '--project', project, ...inputs], {
        cwd,
        stdio: 'pipe',
      });
      for (const viewport of WINDOWS) {
        const page = await browser.newPage({ viewport });
        const { faults, boxCount, arrowCount, dependencyCount } = await checkMap(page, url, project);
        await page.close();
        const counts = `${boxCount} boxes, ${arrowCount} arrows for ${dependencyCount} dependencies`;
        console.log([`Map of ${name} at ${viewport.width} px: ${counts}`, ...faults].join('\n  FAIL '));
        if (faults.length > 0) process.exitCode = 1;
      }
    }
  } finally {
    await browser.close();
  }
}
