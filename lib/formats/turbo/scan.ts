import { INSTALL_PACKAGES } from '../npm/scan';
import { projectAtRoot, type ScanPlan } from '../scan-plan';

const SETTINGS = ['turbo.json', 'turbo.jsonc'];

export const scanTurbo: ScanPlan = (checkout) =>
  projectAtRoot(checkout, 'Turborepo', SETTINGS, () => {
    // Turborepo refuses a task that the settings do not name.
    const settings = SETTINGS.map((name) => checkout.tree.read(name)).join('\n');
    const tasks = ['build', 'test'].filter((task) => new RegExp(`^[^/\\n]*["#]${task}"\\s*:`, 'm').test(settings));
    return [
      {
        run: ['node_modules/.bin/turbo', 'run', ...(tasks.length > 0 ? tasks : ['build']), '--dry=json'],
        saveAs: 'turbo.json',
        restores: ['.turbo'],
        ifMissing: INSTALL_PACKAGES,
      },
    ];
  });
