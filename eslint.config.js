import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

const TESTS = ['**/*.test.ts', '**/testing/**', 'e2e/**'];
const FRAMEWORKS = ['react', 'react-dom', 'next', 'next/*', '@/app/*', '@/components/*'];
const DATABASE = ['pg', '@prisma/*', '@/lib/store/*'];
const SERVICES = ['@/lib/ingest/*', '@/lib/queries/*', '@/lib/server/*', '@/lib/cli/*'];
const BASE = ['model', 'text', 'collections', 'secrets', 'runtime'];
const PURE = [
  'formats',
  'graph',
  'libraries',
  'advisories',
  'ownership',
  'provenance',
  'builds',
  'commits',
  'rules',
  'api',
];
/** Outside an import, only these files of a tool's folder are used. */
const PARSERS = ['^@/lib/formats/(?!\\w+/(?:conventions|checks|repository-names)$)'];

/** Imports point one way; docs/architecture.md lists the layers. `../` may not leave a folder, or it would get around this. */
function layer(folders, forbidden, parsers = []) {
  const against = 'This import points against the layers in docs/architecture.md.';
  const rulesFor = (files, outside) => ({
    files,
    ignores: TESTS,
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            ...(forbidden.length > 0 ? [{ group: forbidden, message: against }] : []),
            ...parsers.map((regex) => ({ regex, message: against })),
            { group: [outside], message: 'Import from another folder through @/.' },
          ],
        },
      ],
    },
  });
  return [
    rulesFor(
      folders.map((folder) => `${folder}/**`),
      '../../*',
    ),
    rulesFor(
      folders.map((folder) => `${folder}/*`),
      '../*',
    ),
  ];
}

const inLib = (names) => names.map((name) => `lib/${name}`);

export default defineConfig(
  { ignores: ['.next', 'dist', 'lib/store/generated', 'next-env.d.ts', 'test-results'] },
  js.configs.recommended,
  {
    files: ['**/*.{ts,tsx}'],
    ignores: TESTS,
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      eqeqeq: ['error', 'smart'],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  { files: TESTS, extends: [typescript.configs.recommended] },
  // The type checker covers these, and knows Node's globals.
  { files: ['**/*.js'], rules: { 'no-undef': 'off' } },
  {
    files: ['{app,components}/**/*.{ts,tsx}'],
    extends: [reactHooks.configs.flat.recommended],
    // That rule is for the React Compiler, which is not used.
    rules: { 'react-hooks/incompatible-library': 'off' },
  },
  // Control characters are what decoders and log readers look for.
  { files: ['lib/**'], rules: { 'no-control-regex': 'off' } },
  layer(inLib(BASE), [...FRAMEWORKS, ...DATABASE, ...SERVICES, ...PURE.map((name) => `@/lib/${name}/*`)]),
  layer(inLib(PURE), [...FRAMEWORKS, ...DATABASE, ...SERVICES]),
  layer(['lib/store'], [...FRAMEWORKS, ...SERVICES], PARSERS),
  layer(['lib/ingest'], [...FRAMEWORKS, '@/lib/queries/*', '@/lib/server/*', '@/lib/cli/*']),
  layer(['lib/queries'], [...FRAMEWORKS, '@/lib/server/*', '@/lib/cli/*'], PARSERS),
  layer(['lib/server', 'lib/cli'], []),
  layer(['app'], DATABASE),
  layer(['components'], [...DATABASE, ...SERVICES]),
);
