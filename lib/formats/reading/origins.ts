/** Leaves out the user, the password and the query, any of which may be a credential. */
export function publicUrl(url: string): string {
  return url.replace(/\/\/[^/]*@/, '//').replace(/\?[^#]*/, '');
}

export function hostOf(url: string): string | undefined {
  return /\/\/([^/#]+)/.exec(publicUrl(url))?.[1];
}

/** Says where a package came from, given the URL or path that it was resolved to. */
export function originOf(resolved: string | undefined): string {
  if (!resolved) return 'registry';
  const path = /^(?:file|link|portal):(.*)/.exec(resolved)?.[1];
  if (path !== undefined) return `path ${path}`;
  const url = publicUrl(resolved);
  if (/^(?:git|ssh:|gitlab:|bitbucket:)|\.git(?:#|$)|#commit=/.test(url)) return `git ${url.replace(/^git\+/, '')}`;
  const host = hostOf(url);
  if (host === undefined) return 'registry';
  return url.includes('/-/') ? `registry ${host}` : `tarball ${url}`;
}

export function packageLabel(name: string, version: string | undefined): string {
  return version ? `${name}@${version}` : name;
}

/** Splits `name@range`. A name may start with `@`, and a range may hold one. */
export function splitDescriptor(descriptor: string): [name: string, range: string] {
  const at = descriptor.indexOf('@', 1);
  return at < 0 ? [descriptor, ''] : [descriptor.slice(0, at), descriptor.slice(at + 1)];
}
