import { listConsumers } from '@/lib/queries/files/lists';
import { route } from '@/lib/server/route';

export const GET = route('GET consumers', listConsumers);
