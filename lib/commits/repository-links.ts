/** Addresses of commits and files at the service that hosts a repository. The server itself never visits them. */
import type { RepositoryHost } from '@/lib/model/project-settings';

export interface Repository {
  url: string;
  host: RepositoryHost;
}

export const HOST_NAMES: Record<RepositoryHost, string> = {
  github: 'GitHub',
  gitlab: 'GitLab',
  bitbucket: 'Bitbucket',
  'bitbucket-server': 'Bitbucket',
};

/** These hosts accept SSH on port 443 under a separate name. */
const SSH_ALIAS = /^(?:ssh|altssh)\.(?=(?:github\.com|gitlab\.com|bitbucket\.org)$)/;
/** An SSH configuration often has a name for each account, such as `github.com-work`. */
const ACCOUNT_SUFFIX = /(?<=^(?:github\.com|gitlab\.com|bitbucket\.org))-.*/;

/** A git remote as a web address, without user, password or query. Undefined for a folder on disk. */
export function webAddressOf(remote: string): string | undefined {
  const [, scpHost, scpPath] = /^(?:[^/]*@)?([\w.-]{2,}):(?!\/\/)(.+)$/.exec(remote.trim()) ?? [];
  // Up to the last `@`, since a password may hold characters that would end the host.
  const address = scpHost ? `ssh://${scpHost}/${scpPath}` : remote.trim().replace(/(?<=^[\w+]+:\/\/).*@/, '');
  if (!URL.canParse(address)) return undefined;
  const { protocol, host, hostname, pathname } = new URL(address);
  const path = pathname.replace(/^\/+/, '').replace(/(?:\.git)?\/?$/, '');
  if (path === '') return undefined;
  if (/^https?:$/.test(protocol)) return `${protocol}//${host}/${path}`;
  if (!/^(?:ssh|git|git\+ssh|ssh\+git):$/.test(protocol)) return undefined;
  return `https://${hostname.toLowerCase().replace(SSH_ALIAS, '').replace(ACCOUNT_SUFFIX, '')}/${path}`;
}

/** Undefined if neither `host` nor the address identifies the kind of service: a guessed link would be a broken one. */
export function repositoryAt(url: string | undefined, host: RepositoryHost | undefined): Repository | undefined {
  if (url === undefined) return undefined;
  const kind = host ?? hostOf(new URL(url));
  if (kind !== 'bitbucket-server') return kind && { url, host: kind };
  // This host clones from /scm/KEY/NAME or /KEY/NAME, and shows that at /projects/KEY/repos/NAME.
  if (/\/(?:projects|users)\/[^/]+\/repos\/[^/]+$/.test(url)) return { url, host: kind };
  const shown = url.replace(/(?:\/scm)?\/(~?)([^/]+)\/([^/]+)$/, (_, user: string, key: string, name: string) =>
    user ? `/users/${key}/repos/${name}` : `/projects/${key.toUpperCase()}/repos/${name}`,
  );
  return { url: shown, host: kind };
}

function hostOf({ hostname }: URL): RepositoryHost | undefined {
  if (hostname === 'bitbucket.org') return 'bitbucket';
  if (/\bgithub\b|\.ghe\.com$/.test(hostname)) return 'github';
  if (/\bgitlab\b/.test(hostname)) return 'gitlab';
  return /\bbitbucket\b/.test(hostname) ? 'bitbucket-server' : undefined;
}

export function linkToCommit({ url, host }: Repository, commit: string): string {
  const page = { github: 'commit', gitlab: '-/commit', bitbucket: 'commits', 'bitbucket-server': 'commits' }[host];
  return `${url}/${page}/${encodeURIComponent(commit)}`;
}

/** `path` is from the repository's root. */
export function linkToFile({ url, host }: Repository, commit: string, path: string, line?: number | null): string {
  const revision = encodeURIComponent(commit);
  const file = path.toWellFormed().split('/').map(encodeURIComponent).join('/');
  const anchor = (prefix: string): string => (line ? `#${prefix}${line}` : '');
  switch (host) {
    case 'github':
      return `${url}/blob/${revision}/${file}${anchor('L')}`;
    case 'gitlab':
      return `${url}/-/blob/${revision}/${file}${anchor('L')}`;
    case 'bitbucket':
      return `${url}/src/${revision}/${file}${anchor('lines-')}`;
    case 'bitbucket-server':
      return `${url}/browse/${file}?at=${revision}${anchor('')}`;
  }
}
