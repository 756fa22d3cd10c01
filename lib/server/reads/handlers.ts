/** Handlers for the endpoints that read a project's data. */
import type { AnswerOf, EndpointKey, RequestOf } from '@/lib/api/contract';
import type { Caller } from '@/lib/model/roles';
import { listAdvisories, listAdvisoryChanges } from '@/lib/queries/advisories/advisories';
import { listExposedTargets, listUpdates } from '@/lib/queries/advisories/exposure';
import { listAllAdvisories, listAllLibraries } from '@/lib/queries/all-projects/lists';
import { listAffected } from '@/lib/queries/impact/affected';
import { getBuild, listBuilds } from '@/lib/queries/builds/builds';
import { listCauses } from '@/lib/queries/builds/causes';
import { compareBuilds } from '@/lib/queries/builds/compare-builds';
import { listOutputs, listProblems, listSteps, listTests } from '@/lib/queries/builds/contents';
import { getGrid, getTrend, listFlakyTests, listSlowerSteps } from '@/lib/queries/builds/history';
import { listLogLines } from '@/lib/queries/builds/log';
import { listReruns } from '@/lib/queries/builds/reran';
import { listTargetBuilds } from '@/lib/queries/builds/target-builds';
import { getTimeline } from '@/lib/queries/builds/timeline';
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
import { getCut, listBestCuts } from '@/lib/queries/hotspots/cuts';
import { listHotspots } from '@/lib/queries/hotspots/hotspots';
import { listImageChanges } from '@/lib/queries/images/changes';
import { listLayers, listWaste } from '@/lib/queries/images/layers';
import { listImages, listInstalled, listInstalledRecipes, listLicences } from '@/lib/queries/images/packages';
import { getWhyBuilt, getWhyInstalled } from '@/lib/queries/images/why';
import { listImports } from '@/lib/queries/imports';
import { getLibrary, listLibraries } from '@/lib/queries/libraries';
import { getOverview } from '@/lib/queries/overview';
import { getOwners } from '@/lib/queries/owners';
import { listProjects } from '@/lib/queries/projects';
import { getPath, listBreakdown, listReached, listReachedLabels } from '@/lib/queries/reach';
import { getVisibility, listRules, listViolations } from '@/lib/queries/rules';
import { search } from '@/lib/queries/search';
import { getSettings } from '@/lib/queries/settings';
import { listSnapshots } from '@/lib/queries/snapshots';
import { getTarget, listTargets } from '@/lib/queries/targets';
import { listOwnedFolders, listOwnershipRules } from '@/lib/queries/teams/coverage';
import { listFailing, listTeamDependencies, listTeamEdges, listTeams } from '@/lib/queries/teams/teams';

export type ReadHandler<Key extends EndpointKey> = (
  values: RequestOf<Key>,
  caller: Caller,
) => Promise<AnswerOf<Key> | Response>;

type ReadHandlers = { [Key in EndpointKey]?: ReadHandler<Key> };

/** These are fast once a project is open. */
const SHORT_READS = {
  'GET /projects': listProjects,
  'GET /dashboard': listDashboard,
  'GET imports': listImports,
  'GET snapshots': listSnapshots,
  'GET settings': getSettings,
  'GET overview': getOverview,
  'GET facets': getFacets,
  'GET targets': listTargets,
  'GET target': getTarget,
  'GET deps': (request) => listReached(request, 'deps'),
  'GET rdeps': (request) => listReached(request, 'rdeps'),
  'GET deps/labels': (request) => listReachedLabels(request, 'deps'),
  'GET rdeps/labels': (request) => listReachedLabels(request, 'rdeps'),
  'GET breakdown': listBreakdown,
  'GET path': getPath,
  'GET libraries': listLibraries,
  'GET library': getLibrary,
  'GET advisories': listAdvisories,
  'GET advisory/targets': listExposedTargets,
  'GET advisory/updates': listUpdates,
  'GET advisories/changes': listAdvisoryChanges,
  'GET search': search,
  'GET graph': getGraphView,
  'GET graph/members': listMembers,
  'GET graph/edges': listEdgesBehind,
  // These share one comparison of two snapshots, with each other and with the map.
  'POST affected': listAffected,
  'GET diff': getDiff,
  'GET diff/changes': listChanges,
  'GET builds/{id}/causes': listCauses,
  'GET file': getFile,
  'GET producers': listProducers,
  'GET consumers': listConsumers,
  'GET owners': getOwners,
  'GET images': listImages,
  'GET image/layers': listLayers,
  'GET image/waste': listWaste,
  'GET installed': listInstalled,
  'GET installed/recipes': listInstalledRecipes,
  'GET licences': listLicences,
  'GET why-installed': getWhyInstalled,
  'GET why-built': getWhyBuilt,
  'GET visibility': getVisibility,
  'GET builds': listBuilds,
  'GET builds/{id}': getBuild,
  'GET builds/{id}/steps': listSteps,
  'GET builds/{id}/tests': listTests,
  'GET builds/{id}/problems': listProblems,
  'GET builds/{id}/outputs': listOutputs,
  'GET target/builds': listTargetBuilds,
  'GET history/trend': getTrend,
} satisfies ReadHandlers;

/** These may go through all of a graph, a log or a history. They have threads of their own, so that short reads never wait for them. */
const LONG_READS = {
  'GET /search': searchProjects,
  'GET /libraries': listAllLibraries,
  'GET /advisories': listAllAdvisories,
  'GET export': exportSnapshot,
  'GET target/history': listTargetHistory,
  'GET files': listFiles,
  'GET files/tree': listFolder,
  'GET file/sources': listSourcesOf,
  'GET file/outputs': listOutputsOf,
  'GET image/changes': listImageChanges,
  'GET teams': listTeams,
  'GET teams/dependencies': listTeamDependencies,
  'GET teams/edges': listTeamEdges,
  'GET teams/failing': listFailing,
  'GET teams/tree': listOwnedFolders,
  'GET teams/rules': listOwnershipRules,
  'GET rules': listRules,
  'GET violations': listViolations,
  'GET builds/{id}/log': listLogLines,
  'GET history/grid': getGrid,
  'GET history/flaky': listFlakyTests,
  'GET history/slower': listSlowerSteps,
  'GET builds/{id}/timeline': getTimeline,
  'GET builds/{id}/compare': compareBuilds,
  'GET builds/{id}/reran': listReruns,
  'GET hotspots': listHotspots,
  'GET cut': getCut,
  'GET cuts': listBestCuts,
} satisfies ReadHandlers;

export const READS = { ...SHORT_READS, ...LONG_READS };
export type ReadKey = keyof typeof READS;

export function isRead(key: EndpointKey): key is ReadKey {
  return key in READS;
}

export function isLongRead(key: ReadKey): boolean {
  return key in LONG_READS;
}
