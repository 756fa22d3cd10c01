import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import { SYSTEMS } from '@/lib/formats/registry';
import { pageOf } from '@/lib/queries/paging';

export function listFormats(request: RequestOf<'GET /formats'>): AnswerOf<'GET /formats'> {
  const formats = SYSTEMS.flatMap(({ id: system, name: systemName, formats }) =>
    formats.map(({ id, title, command, gives, versionsTried }) => ({
      id,
      system,
      systemName,
      title,
      command,
      gives,
      versionsTried,
    })),
  );
  return pageOf(formats, request, (format) => format);
}
