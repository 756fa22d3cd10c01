/** The addresses of the pages, for links between them and for the CLI to print. */
import { toSearch } from './client';

export type Page =
  | ''
  | 'graph'
  | 'target'
  | 'libraries'
  | 'library'
  | 'advisories'
  | 'advisory'
  | 'files'
  | 'image'
  | 'owners'
  | 'owner'
  | 'rules'
  | 'builds'
  | `builds/${string}`
  | 'hotspots'
  | 'compare'
  | 'impact'
  | 'imports';

export function pagePath(project: string, page: Page, params: object = {}): string {
  return `/p/${encodeURIComponent(project)}${page && `/${page}`}${toSearch(params)}`;
}

/** A page about all projects. */
export function allProjectsPath(page: 'libraries' | 'advisories', params: object = {}): string {
  return `/${page}${toSearch(params)}`;
}

/** The page to open after an import: its only build, its builds, or its snapshot. */
export function pathOfImport(
  project: string,
  { snapshot, builds }: { snapshot: string | null; builds: string[] },
): string {
  if (snapshot !== null) return pagePath(project, '', { snapshot });
  return pagePath(project, builds.length === 1 ? `builds/${builds[0]}` : 'builds');
}

/** The command line, as one file. */
export const COMMAND_PATH = '/buildatlas.mjs';
export const SIGN_IN_PATH = '/sign-in';

/** Why the sign-in page is shown again. A code, so that no link can put words on that page. */
export type SignInFault = 'forbidden' | 'not-allowed' | 'provider';

export function signInPath(next: string, fault?: SignInFault): string {
  return SIGN_IN_PATH + toSearch({ next: next === '/' ? null : next, fault });
}

/** Always returns a page on this server, whatever was requested. */
export function ownPath(next: string | null | undefined): string {
  return next && /^\/(?![/\\])[!-~]*$/.test(next) ? next : '/';
}
