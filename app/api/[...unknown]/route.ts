import { unknownRoute } from '@/lib/server/route';

export const GET = unknownRoute;
export const POST = unknownRoute;
export const DELETE = unknownRoute;
