import { ensureApp } from './ensure.js';

// npm passes --global on to the install that prepares its clone, which then collides with the install that was asked for.
if (process.env.npm_config_global === 'true' && /[\\/]git-clone\w+$/.test(process.cwd())) {
  console.error(
    'npm cannot install this globally straight from git. Run: npm install --global "$(npm pack --silent URL)"',
  );
  process.exit(1);
}
await ensureApp();
