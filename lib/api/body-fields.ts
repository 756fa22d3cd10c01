/** What is too long for a URL, or too secret, is sent as a JSON body. The contract and the client both read this. */
export const BODY_FIELDS = {
  'POST affected': ['paths', 'repositoryPaths'],
  'POST /session': ['token'],
  'POST commits': ['commits'],
  'POST commits/missing': ['ids'],
  'POST settings': ['defaultBranch', 'repositoryUrl', 'repositoryHost'],
} as const;
