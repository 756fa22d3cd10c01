import { groupBy, sortedUnique } from '@/lib/collections/collections';
import type { TargetRecord } from '@/lib/model/graph-records';
import { affectsEverything, type ImpactRule } from '@/lib/model/impact-rules';
import { escapeGlob } from '@/lib/text/glob';
import { baseNameOf } from '@/lib/text/paths';

const RECIPE_FILES = ['**/*.bb', '**/*.bbappend'];

/** A repository may be a layer, a folder of layers or a folder above those, so no glob starts from its root. */
export const YOCTO_RULES: ImpactRule[] = [
  {
    paths: RECIPE_FILES,
    affects: { type: 'same-name', separator: '_', wildcard: '%' },
    defines: true,
    reason: 'It is named after the recipe.',
  },
  {
    paths: ['**/recipes*/**'],
    except: RECIPE_FILES,
    affects: { type: 'used-by-nearest', names: ['*.bb', '*.bbappend'] },
    reason: 'It lies beside a recipe or an append.',
  },
  affectsEverything('The export does not say which recipes inherit it.', '**/*.bbclass'),
  {
    paths: [
      '**/conf/**',
      '**/lib/**/*.py',
      '**/wic/**',
      '**/files/**',
      '**/licenses/**',
      '**/*.inc',
      '**/kas*/**/*.y*ml',
      '**/kas*.y*ml',
    ],
    when: 'unlisted',
    affects: { type: 'everything' },
    reason: "It is part of a layer's configuration, which any recipe may read.",
  },
  {
    paths: ['**/recipes*/**'],
    except: RECIPE_FILES,
    when: 'unlisted',
    affects: { type: 'everything' },
    reason: 'The export does not say which recipe uses it.',
  },
  affectsEverything(
    'It is a whole layer, or BitBake.',
    '**/meta',
    '**/meta-*',
    '**/poky',
    '**/openembedded-core',
    '**/bitbake',
  ),
];

/** A recipe's patches are next to it, in the same folder of another layer, or in a folder of its name. */
export function rulesOfRecipes(recipes: Pick<TargetRecord, 'label' | 'folder' | 'definedIn'>[]): ImpactRule[] {
  const placed = recipes.filter(({ definedIn }) => definedIn !== undefined);
  const inLayer = groupBy(placed, ({ folder = '' }) => folder.slice(folder.indexOf('/') + 1));
  const byName = groupBy(placed, ({ definedIn = '' }) => baseNameOf(definedIn).replace(/_.*|\.bb$/, ''));
  const affecting = (members: typeof placed): ImpactRule['affects'] => ({
    type: 'targets',
    labels: sortedUnique(members.map(({ label }) => label)),
  });
  return [
    ...[...inLayer.keys()]
      .filter(Boolean)
      .sort()
      .map((folder) => ({
        paths: [`**/${escapeGlob(folder)}/**`],
        except: RECIPE_FILES,
        affects: affecting(inLayer.get(folder)!),
        reason: "It is in the recipe's folder.",
      })),
    ...[...byName.keys()].sort().map((name) => ({
      paths: [`**/recipes*/**/${escapeGlob(name)}/*/**`, `**/recipes*/**/${escapeGlob(name)}-[0-9]*/*/**`],
      except: RECIPE_FILES,
      affects: affecting(byName.get(name)!),
      reason: 'It is in a folder that is named after the recipe.',
    })),
    {
      paths: ['**/recipes*/**/*.inc'],
      affects: { type: 'unknown' },
      reason:
        'BitBake\'s graph does not say which recipes in other folders require an .inc file. Only "buildatlas scan" reads that, from the layers in the checkout.',
    },
  ];
}
