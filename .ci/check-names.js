/** Fails if redaction has altered a label, a path or a test's name in any project of a server that holds the corpus. */
import assert from 'node:assert/strict';

const NAME_FIELDS = ['label', 'name', 'from', 'to', 'parent', 'path', 'file'];

/**
 * @param {string} url
 * @returns {Promise<Record<string, string>[]>}
 */
async function itemsAt(url) {
  const items = [];
  for (let cursor = ''; ;) {
    const page = await (await fetch(`${url}?limit=10000${cursor}`)).json();
    items.push(...page.items);
    if (!page.nextCursor) return items;
    cursor = `&cursor=${encodeURIComponent(page.nextCursor)}`;
  }
}

/** @param {string} project Its address in the API. */
async function recordsOf(project) {
  /** @type {Record<string, string>[][]} */
  const lists = [];
  if ((await itemsAt(`${project}/snapshots`)).length > 0) {
    const lines = (await (await fetch(`${project}/export`)).text()).trim().split('\n');
    lists.push(lines.map((line) => JSON.parse(line)));
  }
  for (const { id } of await itemsAt(`${project}/builds`)) {
    for (const list of ['steps', 'tests', 'problems', 'outputs'])
      lists.push(await itemsAt(`${project}/builds/${id}/${list}`));
  }
  return lists.flat();
}

/** @param {string} url */
export async function checkNames(url) {
  const names = new Set();
  for (const { slug } of await itemsAt(`${url}/api/v1/projects`)) {
    for (const record of await recordsOf(`${url}/api/v1/projects/${slug}`))
      for (const field of NAME_FIELDS) if (typeof record[field] === 'string') names.add(record[field]);
  }
  assert.ok(names.size > 0, 'The server holds no names to check.');
  assert.deepEqual(
    [...names].filter((name) => name.includes('[redacted]')),
    [],
  );
  console.log(`Redaction altered none of ${names.size} names.`);
}
