// What the barcode decoder needs beside its script, taken from the installed packages.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './build-stamp.js';

const readInstalled = (path) => readFileSync(join(ROOT, 'node_modules', path));

export function decoderProgram() {
  return readInstalled('zxing-wasm/dist/reader/zxing_reader.wasm');
}

export function decoderLicences() {
  return [
    'The barcode decoder is zxing-wasm (https://github.com/Sec-ant/zxing-wasm):',
    readInstalled('zxing-wasm/LICENSE'),
    'reader.wasm is its build of zxing-cpp (https://github.com/zxing-cpp/zxing-cpp) and of its own\n' +
      'ZXingWasm.cpp, which are under this licence:',
    // zxing-wasm only links to the Apache licence, which asks for a copy. TypeScript has its text.
    readInstalled('typescript/LICENSE.txt'),
    'It includes libzueci, Copyright (C) 2022 gitlost, under this licence:',
    // Neither has the text of the BSD licence, which follows another's copyright here.
    /Redistribution and use.*/s.exec(readInstalled('secure-json-parse/LICENSE'))[0],
  ].join('\n\n');
}
