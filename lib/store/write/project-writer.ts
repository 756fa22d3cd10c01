import type { ClientBase } from 'pg';
import { inBatches } from '@/lib/model/collections';
import { keyOf, storable } from '../packing';
import { copyRows, type Columns, type Row } from './copy';

const NAME_COLUMNS = { project_id: 'int', id: 'int', key: 'int', text: 'text' } as const;
const LOOKUP_BATCH = 20_000;

/** A project that this transaction has locked. Imports of one project take turns, so ids can be handed out here. */
export class ProjectWriter {
  private readonly nameIds = new Map<string, number>();
  private readonly firstNewNameId: number;
  private copying: Promise<void> | undefined;

  private constructor(
    readonly client: ClientBase,
    readonly id: number,
    private nextNameId: number,
    private nextRowId: number,
  ) {
    this.firstNewNameId = nextNameId;
  }

  /** Makes the project if this is its first import. */
  static async lock(client: ClientBase, slug: string): Promise<ProjectWriter> {
    await client.query('INSERT INTO project (slug) VALUES ($1) ON CONFLICT DO NOTHING', [slug]);
    const { rows } = await client.query<{ id: number; next_name_id: number; next_row_id: number }>(
      'SELECT id, next_name_id, next_row_id FROM project WHERE slug = $1 FOR NO KEY UPDATE',
      [slug],
    );
    const project = rows[0]!;
    return new ProjectWriter(client, project.id, project.next_name_id, project.next_row_id);
  }

  /** Gives the id of each text. After this, `nameId` answers for them too. */
  async intern(texts: string[]): Promise<number[]> {
    const unseen = new Set<string>();
    for (const text of texts) if (!this.nameIds.has(text)) unseen.add(text);
    for (const batch of inBatches(unseen, LOOKUP_BATCH)) {
      const names = batch.map((given) => {
        const text = storable(given);
        return { given, text, key: keyOf(text) };
      });
      const stored = await this.findNames(names.map(({ key }) => key));
      const added = [];
      for (const { given, text, key } of names) {
        const id = stored.get(text) ?? this.nextNameId++;
        this.nameIds.set(given, id);
        if (!stored.has(text)) added.push({ project_id: this.id, id, key, text });
      }
      await this.startCopy('name', NAME_COLUMNS, added);
    }
    return texts.map((text) => this.nameId(text));
  }

  /** Sends rows, and lets PostgreSQL store them while the next are made. Call `settle` before any other statement. */
  async startCopy<Table extends Columns>(table: string, columns: Table, rows: Row<Table>[]): Promise<void> {
    if (rows.length === 0) return;
    await this.settle();
    await new Promise<void>((resolve, reject) => {
      this.copying = copyRows(this.client, table, columns, rows, resolve);
      this.copying.catch(reject);
    });
  }

  async settle(): Promise<void> {
    await this.copying;
  }

  nameId(text: string): number {
    return this.nameIds.get(text)!;
  }

  /** No row from an earlier import can refer to a name that this one added. */
  isNewName(id: number): boolean {
    return id >= this.firstNewNameId;
  }

  takeRowId(): number {
    return this.nextRowId++;
  }

  async saveCounters(): Promise<void> {
    const values = [this.id, this.nextNameId, this.nextRowId];
    await this.client.query('UPDATE project SET next_name_id = $2, next_row_id = $3 WHERE id = $1', values);
  }

  private async findNames(keys: number[]): Promise<Map<string, number>> {
    if (this.firstNewNameId === 1) return new Map();
    await this.settle();
    const { rows } = await this.client.query<[string, number]>({
      text: 'SELECT text, id FROM name WHERE project_id = $1 AND key = ANY($2::int[])',
      values: [this.id, `{${keys.join()}}`],
      rowMode: 'array',
    });
    return new Map(rows);
  }
}
