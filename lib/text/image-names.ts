/** `docker.io/library/app` and `app` are one image. */
export function shortImageName(reference: string): string {
  return reference.replace(/^(?:index\.)?docker\.io\/(?:library\/)?/, '');
}

/** Without its tag or digest. */
export function repositoryOf(reference: string): string {
  return shortImageName(reference).replace(/(?::[^/@]*)?(?:@[^/]*)?$/, '') || reference;
}
