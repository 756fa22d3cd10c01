import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

const TESTS = ['**/*.test.ts', '**/testing/**', 'e2e/**'];
const FRAMEWORKS = ['react', 'react-dom', 'next', 'next/*', '@/app/*', '@/components/*'];
const DATABASE = ['pg', '@prisma/*', '@/lib/store/*'];
const SERVICES = ['@/lib/ingest/*', '@/lib/queries/*', '@/lib/server/*', '@/lib/cli/*'];

/** Imports point one way; docs/architecture.md draws the layers. */
function layer(files, forbidden) {
  const patterns = [
    { group: forbidden, message: 'This import points against the layers in docs/architecture.md.' },
    { group: ['../../*'], message: 'Import from another folder through @/.' },
  ];
  return { files, ignores: TESTS, rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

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
  layer(
    ['lib/{model,formats,graph,libraries,advisories,ownership,provenance,builds,commits,rules,api}/**'],
    [...FRAMEWORKS, ...DATABASE, ...SERVICES],
  ),
  layer(['lib/store/**'], [...FRAMEWORKS, ...SERVICES, '@/lib/formats/*']),
  layer(['lib/ingest/**'], [...FRAMEWORKS, '@/lib/queries/*', '@/lib/server/*', '@/lib/cli/*']),
  layer(['lib/queries/**'], [...FRAMEWORKS, '@/lib/formats/*', '@/lib/server/*', '@/lib/cli/*']),
  layer(['app/**'], DATABASE),
  layer(['components/**'], [...DATABASE, ...SERVICES]),
);
