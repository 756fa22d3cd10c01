import { openApiDocument } from '@/lib/api/openapi';
import { route } from '@/lib/server/route';

export const GET = route('GET /openapi.json', openApiDocument);
