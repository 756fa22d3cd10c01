import { z } from 'zod';

const text = z.string().optional();
export const testEvent = z.object({
  Action: z.string(),
  Time: text,
  Package: text,
  ImportPath: text,
  Test: text,
  Elapsed: z.number().optional(),
  Output: text,
  FailedBuild: text,
});
export type TestEvent = z.infer<typeof testEvent>;
