import { listExamples } from '@/lib/server/examples';
import { route } from '@/lib/server/route';

export const GET = route('GET /examples', listExamples);
