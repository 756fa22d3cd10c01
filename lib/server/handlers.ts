/** What answers each endpoint of the contract. */
import type { EndpointKey } from '@/lib/api/contract';
import { openApiDocument } from '@/lib/api/openapi';
import { listAffected } from '@/lib/queries/impact/affected';
import { getBuild, listBuilds } from '@/lib/queries/builds/builds';
import { listCauses } from '@/lib/queries/builds/causes';
import { compareBuilds } from '@/lib/queries/builds/compare-builds';
import { listOutputs, listProblems, listSteps, listTests } from '@/lib/queries/builds/contents';
import { getGrid, getTrend, listFlakyTests, listSlowerSteps } from '@/lib/queries/builds/history';
import { listLogLines } from '@/lib/queries/builds/log';
import { listTargetBuilds } from '@/lib/queries/builds/target-builds';
import { getTimeline } from '@/lib/queries/builds/timeline';
import { addCommits, listMissingCommits } from '@/lib/queries/commits/receive-commits';
import { getDiff, listChanges } from '@/lib/queries/compare/diff';
import { listTargetHistory } from '@/lib/queries/compare/target-history';
import { listDashboard, searchProjects } from '@/lib/queries/dashboard';
import { exportSnapshot } from '@/lib/queries/export';
import { getFacets } from '@/lib/queries/facets';
import { getFile } from '@/lib/queries/files/file';
import { listOutputsOf, listSourcesOf } from '@/lib/queries/files/lineage';
import { listConsumers, listFiles, listProducers } from '@/lib/queries/files/lists';
import { listFolder } from '@/lib/queries/files/tree';
import { getGraphView, listEdgesBehind, listMembers } from '@/lib/queries/graph/view';
import { listImageChanges } from '@/lib/queries/images/changes';
import { listImages, listInstalled, listInstalledRecipes, listLicences } from '@/lib/queries/images/packages';
import { getWhyBuilt, getWhyInstalled } from '@/lib/queries/images/why';
import { getImportStatus, listImports } from '@/lib/queries/imports';
import { getLibrary, listLibraries } from '@/lib/queries/libraries';
import { getOverview } from '@/lib/queries/overview';
import { getOwners } from '@/lib/queries/owners';
import { checkHealth, listProjects } from '@/lib/queries/projects';
import { getPath, listBreakdown, listReached } from '@/lib/queries/reach';
import { deleteImport, deleteProject, prune } from '@/lib/queries/removal';
import { getVisibility, listRules, listViolations, rulesSchema } from '@/lib/queries/rules';
import { search } from '@/lib/queries/search';
import { changeSettings, getSettings } from '@/lib/queries/settings';
import { listSnapshots } from '@/lib/queries/snapshots';
import { getTarget, listTargets } from '@/lib/queries/targets';
import { listOwnedFolders, listOwnershipRules } from '@/lib/queries/teams/coverage';
import { listFailing, listTeamDependencies, listTeamEdges, listTeams } from '@/lib/queries/teams/teams';
import { finishOidc, startOidc } from './access/oidc';
import { getSession, signInWithToken, signOut } from './access/session';
import { importExample, listExamples } from './examples';
import { listFormats } from './formats';
import { postImport } from './imports';
import { getMetrics } from './metrics';
import type { Handler } from './route';

export const HANDLERS: { [Key in EndpointKey]: Handler<Key> } = {
  'GET /health': checkHealth,
  'GET /openapi.json': openApiDocument,
  'GET /formats': listFormats,
  'GET /examples': listExamples,
  'POST /examples/{id}': importExample,
  'GET /projects': (values, _, caller) => listProjects(values, caller),
  'GET /dashboard': (values, _, caller) => listDashboard(values, caller),
  'GET /search': (values, _, caller) => searchProjects(values, caller),
  'POST imports': postImport,
  'GET imports': listImports,
  'GET imports/{id}': getImportStatus,
  'GET export': exportSnapshot,
  'GET snapshots': listSnapshots,
  'GET settings': getSettings,
  'POST settings': changeSettings,
  'POST commits/missing': listMissingCommits,
  'POST commits': addCommits,

  'GET overview': getOverview,
  'GET facets': getFacets,
  'GET targets': listTargets,
  'GET target': getTarget,
  'GET deps': (request) => listReached(request, 'deps'),
  'GET rdeps': (request) => listReached(request, 'rdeps'),
  'GET breakdown': listBreakdown,
  'GET path': getPath,
  'GET libraries': listLibraries,
  'GET library': getLibrary,
  'GET search': search,

  'GET graph': getGraphView,
  'GET graph/members': listMembers,
  'GET graph/edges': listEdgesBehind,

  'POST affected': listAffected,
  'GET diff': getDiff,
  'GET diff/changes': listChanges,
  'GET target/history': listTargetHistory,

  'GET files': listFiles,
  'GET files/tree': listFolder,
  'GET file': getFile,
  'GET file/sources': listSourcesOf,
  'GET file/outputs': listOutputsOf,
  'GET producers': listProducers,
  'GET consumers': listConsumers,
  'GET owners': getOwners,

  'GET images': listImages,
  'GET installed': listInstalled,
  'GET installed/recipes': listInstalledRecipes,
  'GET licences': listLicences,
  'GET why-installed': getWhyInstalled,
  'GET why-built': getWhyBuilt,
  'GET image/changes': listImageChanges,

  'GET teams': listTeams,
  'GET teams/dependencies': listTeamDependencies,
  'GET teams/edges': listTeamEdges,
  'GET teams/failing': listFailing,
  'GET teams/tree': listOwnedFolders,
  'GET teams/rules': listOwnershipRules,
  'GET visibility': getVisibility,
  'GET rules': listRules,
  'GET violations': listViolations,
  'GET /rules.schema.json': rulesSchema,

  'GET builds': listBuilds,
  'GET builds/{id}': getBuild,
  'GET builds/{id}/steps': listSteps,
  'GET builds/{id}/tests': listTests,
  'GET builds/{id}/problems': listProblems,
  'GET builds/{id}/outputs': listOutputs,
  'GET builds/{id}/log': listLogLines,
  'GET target/builds': listTargetBuilds,

  'GET history/trend': getTrend,
  'GET history/grid': getGrid,
  'GET history/flaky': listFlakyTests,
  'GET history/slower': listSlowerSteps,
  'GET builds/{id}/causes': listCauses,
  'GET builds/{id}/timeline': getTimeline,
  'GET builds/{id}/compare': compareBuilds,

  'GET /session': (_, request) => getSession(request),
  'POST /session': signInWithToken,
  'DELETE /session': (_, request) => signOut(request),
  'GET /oidc/start': startOidc,
  'GET /oidc/callback': (_, request) => finishOidc(request),

  'POST prune': prune,
  'DELETE imports/{id}': deleteImport,
  'DELETE /projects/{project}': deleteProject,
  'GET /metrics': getMetrics,
};
