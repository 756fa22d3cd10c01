import { homedir } from 'node:os';
import { join } from 'node:path';

/** Where each platform keeps a user's application data. */
export function defaultDataFolder(): string {
  const { XDG_DATA_HOME, LOCALAPPDATA } = process.env;
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'buildatlas');
  if (process.platform === 'win32') return join(LOCALAPPDATA || join(homedir(), 'AppData', 'Local'), 'buildatlas');
  return join(XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'buildatlas');
}
