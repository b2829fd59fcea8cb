import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliCompressSync, constants, gzipSync } from 'node:zlib';
import { defineConfig, type Plugin } from 'vite';

const SERVICE = `http://127.0.0.1:${process.env.PORT ?? 3000}`;
// The two highest qualities take many times as long, for a few percent.
const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 9 } };

/** Compresses once, at build time, so that the service only sends files. */
const precompress: Plugin = {
  name: 'precompress',
  writeBundle({ dir = '' }, bundle) {
    for (const name of Object.keys(bundle).filter((name) => /\.(js|css)$/.test(name))) {
      const path = join(dir, name);
      const content = readFileSync(path);
      writeFileSync(`${path}.gz`, gzipSync(content));
      writeFileSync(`${path}.br`, brotliCompressSync(content, BROTLI));
    }
  },
};

export default defineConfig(({ command }) => ({
  // Relative, since a host application serves it under a prefix of its own.
  base: command === 'build' ? './' : '/console/',
  plugins: [precompress],
  build: {
    outDir: '../dist/console',
    emptyOutDir: true,
    // The Content-Security-Policy allows no `data:` URL.
    assetsInlineLimit: 0,
    license: { fileName: 'licenses.md' },
    rolldownOptions: { checks: { bundlerTimings: false } },
  },
  server: { proxy: { '^/(?!console)': { target: SERVICE } } },
}));
