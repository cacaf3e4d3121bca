// Bundles the web page, and renders openapi.yaml to the page at /docs.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { parse } from 'yaml';
import { decoderLicences, decoderProgram } from './build-decoder.js';
import { ROOT } from './build-stamp.js';

const WEB = join(ROOT, 'src', 'presentation', 'web');

/** Returns the web page's files: their content by their path under `dist/public`. */
export async function buildWeb() {
  const [script, styles, worker, docs] = await Promise.all([
    bundle('main.tsx'),
    bundle('styles/app.css'),
    bundle('scan/decoder-worker.ts'),
    renderDocsPage(),
  ]);

  return {
    'index.html': readFileSync(join(WEB, 'index.html'), 'utf8'),
    'docs.html': docs,
    'assets/app.js': script,
    'assets/app.css': styles,
    'assets/icon.svg': readFileSync(join(WEB, 'icon.svg'), 'utf8'),
    'manifest.webmanifest': readFileSync(join(WEB, 'manifest.webmanifest'), 'utf8'),
    ...icons(),
    'decoder/worker.js': `/*! Licences: see licences.txt beside this file. */\n${worker}`,
    'decoder/reader.wasm': decoderProgram(),
    'decoder/licences.txt': decoderLicences(),
  };
}

function icons() {
  const paths = readdirSync(join(WEB, 'icons')).map((name) => `icons/${name}`);
  return Object.fromEntries(paths.map((path) => [path, readFileSync(join(WEB, path))]));
}

async function bundle(entry) {
  const { outputFiles } = await build({
    entryPoints: [join(WEB, entry)],
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2023',
    write: false,
  });
  return outputFiles[0].text;
}

/** Node cannot import JSX, so it is given the bundle. */
async function renderDocsPage() {
  const code = Buffer.from(await bundle('docs/docs-page.tsx')).toString('base64');
  const { renderDocs } = await import(`data:text/javascript;base64,${code}`);

  return renderDocs(parse(readFileSync(join(ROOT, 'openapi.yaml'), 'utf8')));
}
