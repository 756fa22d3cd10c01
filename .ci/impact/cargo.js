import { join } from 'node:path';
import { replaceIn, succeed, writeFiles } from './workspace.js';

/** @type {(name: string, more?: string, version?: string) => string} */
const manifest = (name, more = '', version = '0.1.0') =>
  `[package]\nname = "${name}"\nversion = "${version}"\nedition = "2021"\ndescription = "V0"\n${more}`;

/** @type {import('./workspace.js').Workspace} */
export const cargo = {
  name: 'cargo',
  files: {
    'README.md': 'V0\n',
    'NOTES.md': 'V0\n',
    '.cargo/config.toml': `[build]\nrustflags = ["--cfg", "V0"]
[source.crates-io]\nreplace-with = "local"\n[source.local]\ndirectory = "../scratch/registry"\n`,
    'Cargo.toml': `[workspace]\nmembers = ["crates/*"]\nresolver = "2"\n[profile.dev]\ndebug = false\n`,
    'crates/base/Cargo.toml': manifest('base', '[features]\nwide = []\n'),
    'crates/base/src/lib.rs':
      '#![doc = include_str!("../../../README.md")]\npub mod money;\npub const NAME: &str = "V0";\n',
    'crates/base/src/money.rs': 'pub const CURRENCY: &str = "V0";\n',
    'crates/tax/Cargo.toml': manifest('tax', '[dependencies]\nbase = { path = "../base" }\nround = "1"\n'),
    'crates/tax/build.rs': 'fn main() { println!("cargo:rerun-if-changed=../../data/rates.csv"); } // V0\n',
    'crates/tax/src/lib.rs': 'pub const RULES: &str = include_str!("../rules.txt"); // V0\n',
    'crates/tax/rules.txt': 'V0\n',
    'data/rates.csv': 'V0\n',
    'crates/till/Cargo.toml': manifest('till', '[dependencies]\ntax = { path = "../tax" }\n'),
    'crates/till/src/lib.rs': 'pub const NAME: &str = "V0";\n',
    'crates/till/tests/sum.rs': '#[test]\nfn sum() {} // V0\n',
    'crates/report/Cargo.toml': manifest('report', '[dependencies]\nbase = { path = "../base" }\n'),
    'crates/report/src/lib.rs': '#[path = "../../clock/src/zone.rs"]\npub mod zone; // V0\n',
    'crates/clock/Cargo.toml': manifest('clock', '[dependencies]\npad = "1"\n'),
    'crates/clock/src/lib.rs': 'pub mod zone; // V0\n',
    'crates/clock/src/zone.rs': 'pub const ZONE: &str = "V0";\n',
  },
  environment: (scratch) => ({ CARGO_TARGET_DIR: join(scratch, 'target'), CARGO_NET_OFFLINE: 'true' }),
  changes: {
    'a new pin': ({ checkout }) => replaceIn(checkout, 'Cargo.lock', '"1.1.0"', '"1.0.0"'),
    'a feature that another crate shares': ({ checkout }) =>
      replaceIn(checkout, 'crates/report/Cargo.toml', '"../base"', '"../base", features = ["wide"]'),
    'a profile': ({ checkout }) => replaceIn(checkout, 'Cargo.toml', 'debug = false', 'debug = 1'),
  },
  async start({ scratch, run }) {
    for (const [name, version] of /** @type {const} */ ([
      ['round', '1.0.0'],
      ['round', '1.1.0'],
      ['pad', '1.0.0'],
    ])) {
      writeFiles(join(scratch, 'registry', `${name}-${version}`), {
        'Cargo.toml': manifest(name, '', version),
        'src/lib.rs': '',
        '.cargo-checksum.json': JSON.stringify({ files: {}, package: '0'.repeat(64) }),
      });
    }
    await succeed(run('cargo', 'generate-lockfile'));
    return async () => {
      const { stdout } = await run('cargo', 'check', '--all-targets', '--locked', '--message-format=json');
      return stdout.split('\n').flatMap((line) => {
        const { fresh, message, package_id: id = '' } = line.startsWith('{') ? JSON.parse(line) : {};
        // `name version (source)` up to Cargo 1.76, and then `source#name@version` or `folder/name#version`.
        const [, name, version] = /^(\S+) (\S+) \(/.exec(id) ?? /(\w+)[#@]([\d.]+)$/.exec(id) ?? [];
        // New flags rebuild the registry's crates too, but "everything" means every first-party target.
        if (id.includes('registry+')) return [];
        return fresh === false || message?.level === 'error' ? `${name}@${version}` : [];
      });
    };
  },
};
