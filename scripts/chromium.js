import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { run } from './run.js';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const MAC_APPS = ['Chromium', 'Google Chrome'].map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`);

/** The tests and benchmarks need no network, and the browser's own attempts to reach it only slow them. */
export const CHROMIUM_FLAGS = ['--disable-gpu', '--disable-quic'];

/** @returns {string | undefined} */
export function findChromium() {
  const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return [process.env.CHROMIUM_PATH ?? '', ...onPath, ...MAC_APPS].find((path) => existsSync(path));
}

/** Installs Chromium where that takes no password; elsewhere says how, and ends the process. */
export function ensureChromium() {
  if (!findChromium() && process.getuid?.() === 0 && existsSync('/etc/debian_version')) {
    console.error('Installing Chromium...');
    const options = { quiet: true, env: { DEBIAN_FRONTEND: 'noninteractive' } };
    run('apt-get', ['update'], options);
    run('apt-get', ['install', '--yes', '--no-install-recommends', 'chromium', 'fonts-dejavu-core'], options);
  }
  if (findChromium()) return;
  console.error(`The browser tests need Chromium or Chrome. Install one, or set CHROMIUM_PATH to it:
  Debian:  sudo apt-get install chromium
  Ubuntu:  sudo snap install chromium
  Fedora:  sudo dnf install chromium
  macOS:   brew install --cask google-chrome`);
  process.exit(1);
}
