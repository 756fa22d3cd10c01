/** Fields that are too long or too secret for a URL are sent as a JSON body. The contract and the client share this. */
export const BODY_FIELDS = {
  'POST affected': ['paths', 'repositoryPaths'],
  'POST /session': ['token'],
  'POST commits': ['commits'],
  'POST commits/missing': ['ids'],
  'POST settings': ['defaultBranch', 'repositoryUrl', 'repositoryHost'],
} as const;
