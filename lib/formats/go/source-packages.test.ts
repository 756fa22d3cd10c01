import { expect, test } from 'vitest';
import { checkoutOf, readWithoutTools } from '@/lib/testing/checkout';

const REPOSITORY = {
  'go.mod': `module "example.com/shop" // The root.
    go 1.24.0
    require (
      example.com/shop/sdk v1.0.0
      example.org/yaml v1.2.0 // indirect
    )
    require example.org/yaml/v2 v2.0.1
    replace example.com/shop/sdk => ./sdk`,
  'cmd/main.go': `// import "example.com/shop/commented"
    package main
    import "fmt"
    /* import "os" */
    import (
      _ "example.com/shop/sdk/trace"
      yaml "example.org/yaml/v2/parse"
    )
    //go:embed all:static
    var files = "net/http"`,
  'cmd/main_test.go': 'package main_test\nimport "example.org/yaml"',
  'cmd/generate.go': '//go:build ignore\n\npackage main\nimport "go/ast"',
  'cmd/static/css/site.css': '',
  'cmd/testdata/input.go': 'package input',
  'sdk/go.mod': 'module example.com/shop/sdk',
  'sdk/trace/trace_windows.go': 'package trace\nimport "syscall"',
};

test('without Go, go.mod and the imports give packages, their files and their libraries', async () => {
  const read = await readWithoutTools(checkoutOf(REPOSITORY));
  expect(read.target('example.com/shop/cmd').edges.map(({ to, type }) => `${to} ${type}`)).toEqual([
    'example.com/shop/sdk/trace build',
    'example.org/yaml dev',
    'example.org/yaml/v2/parse build',
    'fmt build',
  ]);
  expect(read.paths('example.com/shop/cmd', 'source')).toEqual(
    ['generate.go', 'main.go', 'main_test.go', 'static/css/site.css'].map((name) => `cmd/${name}`),
  );
  expect(read.target('example.org/yaml/v2/parse')).toMatchObject({ library: 'example.org/yaml/v2', version: 'v2.0.1' });
  expect(read.target('example.com/shop/sdk/trace')).toMatchObject({
    folder: 'sdk/trace',
    external: false,
    library: undefined,
  });
  expect(read.edges).toEqual(
    expect.arrayContaining(['example.com/shop -> example.com/shop/sdk', 'example.com/shop/sdk/trace -> syscall']),
  );
  expect(read.labels.filter((label) => label.includes('testdata'))).toEqual([]);
  expect(read.warnings).toEqual([]);
});

test('go.work joins modules that do not require each other', async () => {
  const read = await readWithoutTools(
    checkoutOf({
      'go.work': 'go 1.22\nuse (\n./a\n./b\n)',
      'a/go.mod': 'module a',
      'a/a.go': 'package a\nimport "b"',
      'b/go.mod': 'module b',
      'b/b.go': 'package b',
    }),
  );
  expect(read.edges).toEqual(['a -> b']);
  expect(read.target('b')).toMatchObject({ folder: 'b', external: false });
});
