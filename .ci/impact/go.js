import { mkdirSync, readdirSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { captures, replaceIn, succeed, writeFiles } from './workspace.js';

/** @type {(name: string, imports?: string[], more?: string) => string} */
const source = (name, imports = [], more = '') =>
  `package ${name}\n${imports.map((path) => `import _ "${path}"\n`).join('')}${more}\nfunc init() { println("V0") }\n`;

/** @type {(name: string, reads: string) => string} */
const test = (name, reads) =>
  `package ${name}\nimport "os"\nimport "testing"\nfunc TestRead(t *testing.T) { os.ReadFile("${reads}"); t.Log("V0") }\n`;

/** The module lies below the root, as it does beside a web client. */
const FILES = {
  'README.md': 'V0\n',
  'server/go.mod': 'module example.com/shop\n\ngo 1.18\n\nrequire example.com/round v1.0.0\n',
  'server/base/base.go': source('base'),
  'server/base/money.go': source('base'),
  'server/tax/tax.go': source('tax', ['example.com/shop/base', 'example.com/round']),
  'server/tax/tax_test.go': test('tax', 'testdata/rates.csv'),
  'server/tax/testdata/rates.csv': 'V0\n',
  'server/pages/pages.go': 'package pages\nimport "embed"\n//go:embed html\nvar Files embed.FS // V0\n',
  'server/pages/html/index.html': 'V0\n',
  'server/pages/html/about.html': 'V0\n',
  'server/clock/clock.go': source('clock'),
  'server/clock/clock_test.go': test('clock', 'zones.txt').replace(
    'import "os"',
    'import "os"\nimport _ "example.com/shop/fake"',
  ),
  'server/clock/zones.txt': 'V0\n',
  'server/fake/fake.go': source('fake'),
  'server/base/base_test.go': test('base', '../testdata/prices.csv'),
  'server/testdata/prices.csv': 'V0\n',
  'server/cmd/till/main.go': source('main', ['example.com/shop/tax', 'example.com/shop/pages'], 'func main() {}'),
};

/** @type {import('./workspace.js').Workspace} */
export const go = {
  name: 'go',
  files: FILES,
  environment: (scratch) => ({
    GOPROXY: `file://${scratch}/proxy`,
    GOMODCACHE: join(scratch, 'modules'),
    GOFLAGS: '-modcacherw -buildvcs=false',
    GOSUMDB: 'off',
  }),
  changes: {
    'a new pin': ({ run }) => succeed(run('sh', '-c', 'cd server && go get example.com/round@v1.1.0')),
    'test data above its reader': ({ checkout }) => replaceIn(checkout, 'server/testdata/prices.csv', '\n', ' 1\n'),
    'the language version': ({ checkout }) => replaceIn(checkout, 'server/go.mod', 'go 1.18', 'go 1.19'),
  },
  async start({ checkout, scratch, run }) {
    const versions = join(scratch, 'proxy/example.com/round/@v');
    mkdirSync(versions, { recursive: true });
    for (const version of ['v1.0.0', 'v1.1.0']) {
      const module = 'module example.com/round\n';
      writeFiles(join(scratch, version), {
        'go.mod': module,
        'round.go': `package round\nconst Version = "${version}"\n`,
      });
      writeFiles(versions, { [`${version}.mod`]: module, [`${version}.info`]: JSON.stringify({ Version: version }) });
      const zip = `git archive --prefix=example.com/round@${version}/ -o ${versions}/${version}.zip $(git write-tree)`;
      await succeed(run('sh', '-c', `cd ${join(scratch, version)} && git init -q && git add . && ${zip}`));
    }
    await succeed(run('sh', '-c', 'cd server && go mod tidy'));
    let known = new Set();
    return async () => {
      // Go does not cache a test that read a file of the last two seconds.
      for (const name of readdirSync(join(checkout, 'server'), { recursive: true, encoding: 'utf8' })) {
        const path = join(checkout, 'server', name);
        const { mtimeMs } = statSync(path);
        if (Date.now() - mtimeMs < 3_600_000) utimesSync(path, new Date(), new Date(mtimeMs - 86_400_000));
      }
      const listed = await run('sh', '-c', "cd server && go list -e -export -f '{{.ImportPath}} {{.BuildID}}' ./...");
      const tested = await run('sh', '-c', 'cd server && go test -vet=off ./...');
      const ids = listed.stdout.split('\n').filter((line) => line.startsWith('example.com/'));
      const compiled = ids.filter((line) => !known.has(line)).join('\n');
      if (ids.length > 0) known = new Set(ids);
      return [...captures(compiled, /^(\S+)/gm), ...captures(tested.stdout, /^(?:ok|FAIL)\s+(example\S+)\s+[^(\s]/gm)];
    };
  },
};
