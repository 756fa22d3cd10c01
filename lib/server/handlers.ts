/** Handlers for the endpoints on the main thread: those that write, sign in, or read very little. */
import type { AnswerOf, EndpointKey, RequestOf } from '@/lib/api/contract';
import { openApiDocument } from '@/lib/api/openapi';
import { addCommits, listMissingCommits } from '@/lib/queries/commits/receive-commits';
import { getImportStatus } from '@/lib/queries/imports';
import { deleteImport, deleteProject, prune } from '@/lib/queries/removal';
import { rulesSchema } from '@/lib/queries/rules';
import { changeSettings } from '@/lib/queries/settings';
import { finishOidc, startOidc } from './access/oidc';
import { getSession, signInWithToken, signOut } from './access/session';
import { importExample, listExamples } from './examples';
import { listFormats } from './formats';
import { getHealth } from './health';
import { postImport } from './imports';
import { streamLog } from './live/run-stream';
import { getMetrics } from './metrics';
import type { ReadKey } from './reads/handlers';

type Handler<Key extends EndpointKey> = (
  values: RequestOf<Key>,
  request: Request,
) => AnswerOf<Key> | Promise<AnswerOf<Key> | Response>;

export const HANDLERS: { [Key in Exclude<EndpointKey, ReadKey>]: Handler<Key> } = {
  'GET /health': getHealth,
  'GET /openapi.json': openApiDocument,
  'GET /formats': listFormats,
  'GET /examples': listExamples,
  'POST /examples/{id}': importExample,
  'POST imports': postImport,
  'PUT builds/{id}/log': streamLog,
  'GET imports/{id}': getImportStatus,
  'POST settings': changeSettings,
  'POST commits/missing': listMissingCommits,
  'POST commits': addCommits,
  'GET /rules.schema.json': rulesSchema,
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
