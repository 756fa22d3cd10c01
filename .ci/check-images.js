/** Holds a server to the counts in the corpus's rootfs-answers.json files, which its own checker does not read. */
import assert from 'node:assert/strict';
import { existsSync, openAsBlob, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/**
 * @typedef {{ packagesAdded: string[], pathsAdded: number, pathsRemoved: number, linksRetargeted?: string[] }} Since
 * @typedef {{ entriesByKind: object, installedButUnreached: string[], sinceBefore?: Since }} Answers
 * @typedef {{ change: string, name: string, before: string | null, after: string | null }} Change
 */

const ANSWERS = 'rootfs-answers.json';

/**
 * @template Item
 * @param {string} url
 * @returns {Promise<Item[]>}
 */
async function itemsAt(url) {
  return (await (await fetch(url)).json()).items;
}

/**
 * @param {string} api
 * @param {string} folder
 */
async function importCase(api, folder) {
  const body = new FormData();
  for (const name of readdirSync(folder).filter((file) => file !== ANSWERS && file !== 'expect.json'))
    body.append('file', await openAsBlob(join(folder, name)), name);
  assert.equal((await fetch(`${api}/imports`, { method: 'POST', body })).status, 201);
}

/**
 * @param {string} api
 * @param {Since} since
 */
async function checkChanges(api, { packagesAdded, pathsAdded, pathsRemoved, linksRetargeted }) {
  /** @type {(section: string, change: string) => Promise<Change[]>} */
  const changes = async (section, change) =>
    /** @type {Change[]} */ (await itemsAt(`${api}/image/changes?section=${section}&limit=10000`)).filter(
      (item) => item.change === change,
    );
  assert.deepEqual((await changes('packages', 'added')).map(({ name }) => name).sort(), packagesAdded);
  assert.equal((await changes('paths', 'added')).length, pathsAdded);
  assert.equal((await changes('paths', 'removed')).length, pathsRemoved);
  const retargeted = (await changes('paths', 'changed')).flatMap(({ name, before, after }) =>
    before === after ? [] : name,
  );
  if (linksRetargeted) assert.deepEqual(retargeted.sort(), linksRetargeted);
}

/**
 * @param {string} url
 * @param {string} corpus
 */
export async function checkImages(url, corpus) {
  const root = join(corpus, 'yocto');
  for (const name of readdirSync(root).filter((folder) => existsSync(join(root, folder, ANSWERS)))) {
    /** @type {Answers} */
    const { entriesByKind, installedButUnreached, sinceBefore } = JSON.parse(
      readFileSync(join(root, name, ANSWERS), 'utf8'),
    );
    const api = `${url}/api/v1/projects/image-${name}`;
    if (sinceBefore) await importCase(api, join(root, name.replace(/after$/, 'before')));
    await importCase(api, join(root, name));
    /** @type {{ entries: object, unreached: string[] }[]} */
    const [image] = await itemsAt(`${api}/images`);
    assert.deepEqual(image?.entries, { ...entriesByKind, unknown: 0 });
    assert.deepEqual(image?.unreached.toSorted(), installedButUnreached);
    if (sinceBefore) await checkChanges(api, sinceBefore);
    console.log(`ok    yocto/${name}/${ANSWERS}`);
  }
}
