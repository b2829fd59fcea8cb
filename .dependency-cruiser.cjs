// A folder may import from the layers below its own, and from its neighbours unless that is a circle.
const layers = [
  ['cli'],
  ['backtests', 'webhooks', 'check', 'operations'],
  ['proposals', 'platforms'],
  ['orders', 'replay'],
  ['facts'],
  ['catalog', 'decisions', 'lists', 'policy'],
  ['handlers', 'payments'],
  ['chain'],
  ['rules'],
  ['http', 'database', 'files', 'config', 'observability'],
  ['domain'],
];
const inside = (folders) => `^src/(${folders.join('|')})/`;

module.exports = {
  forbidden: [
    { name: 'no-circles', severity: 'error', from: {}, to: { circular: true } },
    ...layers.slice(1).map((layer, index) => ({
      name: `${layer[0]}-imports-downwards`,
      severity: 'error',
      from: { path: inside(layer) },
      to: { path: [inside(layers.slice(0, index + 1).flat()), '^src/[^/]+$'] },
    })),
    {
      name: 'handlers-are-independent',
      severity: 'error',
      from: { path: '^src/handlers/([^/]+)/' },
      to: { path: '^src/handlers/[^/]+/', pathNot: '^src/handlers/$1/' },
    },
    {
      name: 'handlers-never-write',
      severity: 'error',
      from: { path: inside(['handlers']) },
      to: { path: ['^src/database/', 'node_modules/(typeorm|pg)/'] },
    },
    {
      name: 'the-client-needs-only-node',
      severity: 'error',
      from: { path: inside(['client']) },
      to: { pathNot: inside(['client']), dependencyTypesNot: ['core'] },
    },
    {
      name: 'domain-has-no-framework',
      severity: 'error',
      from: { path: inside(['domain']) },
      to: { path: 'node_modules/(@nestjs|typeorm|fastify|class-validator)/' },
    },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'default'] },
  },
};
