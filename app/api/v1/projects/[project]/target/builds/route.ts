import { listTargetBuilds } from '@/lib/queries/builds/target-builds';
import { route } from '@/lib/server/route';

export const GET = route('GET target/builds', listTargetBuilds);
