import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import { FORMATS, SYSTEM_NAMES } from '@/lib/formats/registry';
import { pageOf } from '@/lib/queries/paging';

export function listFormats(request: RequestOf<'GET /formats'>): AnswerOf<'GET /formats'> {
  return pageOf(FORMATS, request, ({ id, system, title, command, gives, versionsTried }) => {
    return { id, system, systemName: SYSTEM_NAMES[system] ?? system, title, command, gives, versionsTried };
  });
}
