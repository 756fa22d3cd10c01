/** Calls the real API, on the real database, and holds every answer to the contract. */
import { randomBytes } from 'node:crypto';
import { expect, inject } from 'vitest';
import { toWire } from '@/lib/api/client';
import { ENDPOINTS, type AnswerOf, type EndpointKey } from '@/lib/api/contract';
import { answerApi } from '@/lib/server/api';
import { pool } from '@/lib/store/pool';
import type { Files } from './read-files';

process.env.DATABASE_URL = inject('databaseUrl');

export async function sql(text: string, values: unknown[] = []) {
  return (await pool().query(text, values)).rows;
}

export class TestProject {
  constructor(readonly slug = `test-${randomBytes(5).toString('hex')}`) {}

  async send(key: EndpointKey, params = {}, init: RequestInit = {}): Promise<Response> {
    const { method, path, body } = toWire(key, { project: this.slug, ...params });
    return answerApi(new Request(`http://localhost${path}`, { method, body, ...init }));
  }

  async call<Key extends EndpointKey>(key: Key, params = {}, init: RequestInit = {}): Promise<AnswerOf<Key>> {
    const response = await this.send(key, params, init);
    const answer = await response.json();
    if (!response.ok) throw Object.assign(new Error(answer.error.message), answer.error, { status: response.status });
    expect(answer).toEqual(ENDPOINTS[key].answer.parse(answer));
    return answer;
  }

  async labels(key: EndpointKey, params = {}, init: RequestInit = {}): Promise<string[]> {
    return (await this.call(key, params, init)).items.map(({ label }) => label);
  }

  import(files: Files, options = {}) {
    return this.call('POST imports', options, { body: multipart(files) });
  }

  /** How many rows of a table are this project's. */
  async rowCount(table: string): Promise<number> {
    const statement = `SELECT count(*)::int FROM ${table} WHERE project_id = (SELECT id FROM project WHERE slug = $1)`;
    return (await sql(statement, [this.slug]))[0].count;
  }
}

export function multipart(files: Files) {
  const body = new FormData();
  for (const [name, content] of Object.entries(files)) body.append('file', new Blob([content]), name);
  return body;
}

export async function projectWith(files: Files, options = {}) {
  const project = new TestProject();
  await project.import(files, options);
  return project;
}
