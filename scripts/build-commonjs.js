// Makes dist/commonjs from the compiled ES modules, for what cannot `require` those: Jest, and
// TypeScript in a CommonJS project. Node itself loads the ES modules either way, through the
// `module-sync` condition, so a process never has two copies of our classes.
import { cpSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { build } from 'vite';

const readManifest = (folder) => JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
const { exports, dependencies, peerDependencies } = readManifest('.');

/** A dependency that comes as ES modules alone goes into the bundle. */
function canBeRequired(name) {
  const { type, main, exports: entries = main } = readManifest(`node_modules/${name}`);
  const { require: own, import: shared } = entries?.['.'] ?? entries ?? {};
  const hasOwnBuild = /"require"|\.cjs"/.test(JSON.stringify(entries)) && (!own || own !== shared);
  return type !== 'module' || hasOwnBuild;
}

const external = [
  ...Object.keys(peerDependencies),
  ...Object.keys(dependencies).filter(canBeRequired),
];
const entries = Object.entries(exports)
  .filter(([, conditions]) => conditions.require)
  .map(([path, conditions]) => [path.slice(2) || 'index', conditions.default]);

await build({
  configFile: false,
  logLevel: 'warn',
  ssr: { noExternal: true },
  build: {
    ssr: true,
    outDir: 'dist/commonjs',
    license: { fileName: 'licenses.md' },
    rolldownOptions: {
      input: Object.fromEntries(entries),
      external: (id) => isBuiltin(id) || external.some((name) => `${id}/`.startsWith(`${name}/`)),
      checks: { bundlerTimings: false },
      // The OpenAPI document and TypeORM go by the names of classes.
      output: {
        format: 'cjs',
        keepNames: true,
        dynamicImportInCjs: false,
        entryFileNames: '[name].cjs',
        chunkFileNames: '[name]-[hash].cjs',
      },
    },
  },
});

const isDeclaration = (path) => /\.d\.c?ts$/.test(path) || statSync(path).isDirectory();
cpSync('dist/src', 'dist/commonjs/types', { recursive: true, filter: isDeclaration });
writeFileSync('dist/commonjs/types/package.json', '{ "type": "commonjs" }\n');
