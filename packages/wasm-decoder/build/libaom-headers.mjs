// The headers that libaom's own build makes with CMake and Perl, made from the same definitions.
import fs from 'node:fs';
import path from 'node:path';

const SETTINGS = {
  CONFIG_AV1_ENCODER: 0,
  CONFIG_RUNTIME_CPU_DETECT: 0,
  CONFIG_OS_SUPPORT: 1,
  HAVE_PTHREAD_H: 1,
  // These choose the portable vector layer and the tables that the SSE routines need.
  HAVE_SSE2: 1,
  AOM_ARCH_X86: 1,
};

const DISPATCH_TABLES = {
  av1_rtcd: 'av1/common/av1_rtcd_defs.pl',
  aom_dsp_rtcd: 'aom_dsp/aom_dsp_rtcd_defs.pl',
  aom_scale_rtcd: 'aom_scale/aom_scale_rtcd.pl',
};

const BEST_FIRST = ['sse4_1', 'ssse3', 'sse2'];

function config(defaults) {
  const found = defaults.matchAll(/^set_aom_(?:config|detect)_var\(\s*(\w+)\s+(\d+)/gm);
  const values = { ...Object.fromEntries([...found].map(([, name, value]) => [name, value])), ...SETTINGS };
  return Object.entries(values).map(([name, value]) => `#define ${name} ${value}`);
}

function version(changelog) {
  const [name, major, minor, patch] = /v(\d+)\.(\d+)\.(\d+)/.exec(changelog);
  const packed = (major << 16) | (minor << 8) | patch;
  return [`#define VERSION_PACKED ${packed}`, `#define VERSION_STRING_NOSP "${name}"`, '#define VERSION_EXTRA ""'];
}

/** The intra predictors, which the definitions declare in a loop. */
function predictors(definitions) {
  const names = new Set(definitions.match(/aom_\w+_predictor_\d+x\d+/g));
  return [...names].flatMap((name) => {
    const plain = name.replace('highbd_', '');
    const parameters = (type) => `${type} *, ptrdiff_t, const ${type} *, const ${type} *`;
    return [
      ['void', plain, parameters('uint8_t')],
      ['void', plain.replace('aom_', 'aom_highbd_'), `${parameters('uint16_t')}, int`],
    ];
  });
}

/** Names each function of a dispatch table after its best version. `words` holds the identifiers in the sources. */
function dispatch(table, text, words) {
  const definitions = text.replace(/^\s*#(?!include|if|endif).*/gm, '');
  const declared = definitions.matchAll(/add_proto qw\/\s*(.+?[ *])(\w+_\w+)\s*\/,\s*"([^"]*)"/g);
  const used = [...declared]
    .map((match) => match.slice(1))
    .filter(([, name]) => words.has(name) || words.has(`${name}_c`));
  const functions = new Map([...used, ...predictors(definitions)].map((entry) => [entry[1], entry]));

  const lines = [...functions.values()].flatMap(([result, name, parameters]) => {
    const offers = definitions.match(new RegExp(`specialize\\W+(qw/)?${name}\\b.*`, 'g'))?.join() ?? '';
    // A version may be in assembly, or in a file that is not built. Macros make the names of chroma from luma's.
    const exists = (kind) => name.startsWith('cfl_') || words.has(`${name}_${kind}`);
    const kinds = [...BEST_FIRST.filter((kind) => new RegExp(`[ /]${kind}\\b`).test(offers) && exists(kind)), 'c'];
    return [...kinds.map((kind) => `${result} ${name}_${kind}(${parameters});`), `#define ${name} ${name}_${kinds[0]}`];
  });
  const preamble = /<<EOF\n([\s\S]*?)\nEOF/.exec(text)[1];
  return ['#include "config/aom_config.h"', preamble, ...lines, `static inline void ${table}(void) {}`];
}

/** Writes config/*.h into libaom's tree, for a build of the C files `sources`. */
export function writeHeaders(tree, sources) {
  const read = (file) => fs.readFileSync(path.join(tree, file), 'utf8');
  const inlined = fs.readdirSync(path.join(tree, 'av1/common')).filter((name) => /\.(h|inc)$/.test(name));
  const words = new Set(
    [...sources, ...inlined.map((name) => `av1/common/${name}`)].flatMap((file) => read(file).match(/\w+/g)),
  );
  const headers = {
    aom_config: config(read('cmake/aom_config_defaults.cmake')),
    aom_version: version(read('CHANGELOG')),
    ...Object.fromEntries(
      Object.entries(DISPATCH_TABLES).map(([name, file]) => [name, dispatch(name, read(file), words)]),
    ),
  };
  fs.mkdirSync(path.join(tree, 'config'));
  for (const [name, lines] of Object.entries(headers))
    fs.writeFileSync(path.join(tree, `config/${name}.h`), `#pragma once\n${lines.join('\n')}\n`);
}
