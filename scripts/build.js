import { ensureApp } from './ensure.js';

await ensureApp();
