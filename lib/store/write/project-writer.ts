import type { ClientBase } from 'pg';
import { inBatches } from '@/lib/collections/collections';
import { StringTable } from '@/lib/collections/string-table';
import { keyOf, storable } from '../packing';
import { CopyQueue } from './copy';

const NAME_COLUMNS = { project_id: 'int', id: 'int', key: 'int', text: 'text' } as const;
const LOOKUP_BATCH = 20_000;

/**
 * A project that this transaction has locked. Writes to one project are serialised, so ids can be allocated here, and
 * no row is collected while an import depends on it.
 */
export class ProjectWriter {
  readonly copies: CopyQueue;
  private readonly texts = new StringTable({ copies: false });
  /** By the number of the text. */
  private readonly nameIds: number[] = [];
  private readonly firstNewNameId: number;

  private constructor(
    readonly client: ClientBase,
    readonly id: number,
    readonly slug: string,
    private nextNameId: number,
    private nextRowId: number,
  ) {
    this.copies = new CopyQueue(client);
    this.firstNewNameId = nextNameId;
  }

  /** Undefined if there is no such project. */
  static async lock(client: ClientBase, slug: string): Promise<ProjectWriter | undefined> {
    const { rows } = await client.query<{ id: number; next_name_id: number; next_row_id: number }>(
      'SELECT id, next_name_id, next_row_id FROM project WHERE slug = $1 FOR NO KEY UPDATE',
      [slug],
    );
    const [project] = rows;
    return project && new ProjectWriter(client, project.id, slug, project.next_name_id, project.next_row_id);
  }

  static async lockOrCreate(client: ClientBase, slug: string): Promise<ProjectWriter> {
    for (;;) {
      const project = await ProjectWriter.lock(client, slug);
      if (project) return project;
      await client.query('INSERT INTO project (slug) VALUES ($1) ON CONFLICT DO NOTHING', [slug]);
    }
  }

  /** Finds or stores each text, and gives their ids. */
  async intern(texts: string[]): Promise<number[]> {
    const seenCount = this.texts.values.length;
    const numbers = texts.map((text) => this.texts.add(text));
    for (const batch of inBatches(this.texts.values.slice(seenCount), LOOKUP_BATCH)) {
      const names = batch.map(storable).map((text) => ({ project_id: this.id, id: 0, key: keyOf(text), text }));
      const stored = await this.findNames(names.map(({ key }) => key));
      for (const name of names) this.nameIds.push((name.id = stored?.get(name.text) ?? this.nextNameId++));
      const added = names.filter(({ id }) => this.isNewName(id));
      await this.copies.add('name', NAME_COLUMNS, added);
    }
    return numbers.map((number) => this.nameIds[number]!);
  }

  /** No row from an earlier import can refer to a name that this one added. */
  isNewName(id: number): boolean {
    return id >= this.firstNewNameId;
  }

  /** Every id is below these. */
  get idBounds(): { names: number; rows: number } {
    return { names: this.nextNameId, rows: this.nextRowId };
  }

  takeRowId(): number {
    return this.nextRowId++;
  }

  async saveCounters(): Promise<void> {
    const values = [this.id, this.nextNameId, this.nextRowId];
    await this.client.query('UPDATE project SET next_name_id = $2, next_row_id = $3 WHERE id = $1', values);
  }

  private async findNames(keys: number[]): Promise<Map<string, number> | undefined> {
    if (this.firstNewNameId === 1) return undefined;
    await this.copies.settle();
    const { rows } = await this.client.query<[string, number]>({
      text: 'SELECT text, id FROM name WHERE project_id = $1 AND key = ANY($2::int[])',
      values: [this.id, `{${keys.join()}}`],
      rowMode: 'array',
    });
    return new Map(rows);
  }
}
