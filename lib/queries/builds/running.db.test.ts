import { randomBytes } from 'node:crypto';
import { expect, test } from 'vitest';
import { sql, TestProject } from '@/lib/testing/api';

test('a streamed log is redacted, and its build stays incomplete once the sender is gone', async () => {
  const project = new TestProject();
  const id = `r${randomBytes(8).toString('hex')}`;
  await project.call(
    'PUT builds/{id}/log',
    { id, tool: 'make', command: 'make' },
    { body: 'DB_PASSWORD=k8f3a2m9x7\nworking\n' },
  );
  const linesOf = async () => (await project.call('GET builds/{id}/log', { id })).items.map(({ text }) => text);
  await expect.poll(linesOf, { timeout: 50_000 }).toEqual(['DB_PASSWORD=[redacted]', 'working']);
  expect(await project.call('GET builds/{id}', { id })).toMatchObject({ running: true, outcome: 'incomplete' });

  await sql("UPDATE build SET live_until = now() - interval '1 second' WHERE id = $1", [id]);
  expect(await project.call('GET builds/{id}', { id })).toMatchObject({ running: false, outcome: 'incomplete' });
});
