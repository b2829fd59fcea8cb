import { Validator } from '@seriousme/openapi-schema-validator';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { SAMPLES } from '../../src/catalog/sample-catalog.js';
import { PROBLEM_TYPE_PREFIX, PROBLEMS } from '../../src/http/problems.js';
import { ValidationChainService } from '../../src/index.js';
import { declaredCodes } from '../../src/policy/severities.js';
import { putProducts, startApp } from '../support/app.js';
import { FULL_ORDER } from '../support/arbitrary-orders.js';

let api;
let document;
let codes;
let operations;

beforeAll(async () => {
  api = await startApp();
  await putProducts(api, SAMPLES);
  document = (await api.get('/openapi.json')).body;
  codes = declaredCodes(api.app.get(ValidationChainService).handlers);
  operations = Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ path, method, ...operation })),
  );
});

/** Holds an answer to the schema of its status, in which no member may be undescribed. */
function expectDescribed(method, path, { status, headers, body }) {
  const { content } = document.paths[path][method].responses[status];
  const { schema } = content[headers.get('content-type').split(';')[0]];
  const text = JSON.stringify(
    { ...schema, definitions: document.components.schemas },
    (_, value) => (value?.properties ? { additionalProperties: false, ...value } : value),
  );
  const closed = JSON.parse(text.replaceAll('#/components/schemas/', '#/definitions/'));
  const { error } = z.fromJSONSchema(closed, { defaultTarget: 'openapi-3.0' }).safeParse(body);
  expect({ path, issues: error?.issues }).toEqual({ path });
}

describe('the OpenAPI document', () => {
  it('is valid', async () => {
    const validator = new Validator();

    expect(await validator.validate(JSON.stringify(document, null, 1))).toEqual({ valid: true });
    expect(() => validator.resolveRefs()).not.toThrow();
  });

  it('gives each operation its own id, a summary, a success and its path parameters', () => {
    expect(new Set(operations.map(({ operationId }) => operationId)).size).toBe(operations.length);
    for (const { path, summary, responses, parameters } of operations) {
      const declared = parameters.filter((one) => one.in === 'path').map(({ name }) => `{${name}}`);
      expect([path, declared.sort()]).toEqual([path, (path.match(/\{\w+\}/g) ?? []).sort()]);
      expect(summary).toBeTruthy();
      expect(Object.keys(responses)[0]).toMatch(/^2/);
    }
  });

  it("narrows a problem's members by its type, and keeps the released schemas", () => {
    const { schemas } = document.components;
    const { schema } =
      document.paths['/orders'].post.responses[422].content['application/problem+json'];
    const requiredBy = (kind) =>
      schemas[schema.discriminator.mapping[PROBLEM_TYPE_PREFIX + kind].split('/').pop()].required;

    expect(requiredBy('order-rejected')).toContain('errors');
    expect(requiredBy('idempotency-key-reused')).not.toContain('errors');
    expect(Object.keys(schemas)).toEqual(
      expect.arrayContaining([
        'ProblemDto',
        'FaultsProblemDto',
        'DecisionProblemDto',
        'OrderConflictDto',
        'PolicyChangedDto',
        'ImportProblemDto',
      ]),
    );
  });

  it('names every finding code and problem type', () => {
    const text = JSON.stringify(document);
    const names = [
      ...Object.keys(codes),
      ...Object.keys(PROBLEMS).map((kind) => PROBLEM_TYPE_PREFIX + kind),
    ];

    expect(names.filter((name) => !text.includes(`\`${name}\``))).toEqual([]);
  });

  it.each([
    ['accepted', 201, []],
    ['held', 202, ['FraudDetection']],
    ['faulty', 422, ['InventoryCheck', 'PaymentValidation', 'FraudDetection', 'AddressValidation']],
  ])(
    'has an example, "%s", that gets %d however often it is tried',
    async (name, status, failed) => {
      const { examples } = document.paths['/orders'].post.requestBody.content['application/json'];

      for (let click = 0; click < 3; click++) {
        const answer = await api.post('/orders', examples[name].value, { origin: api.url });
        const failures = answer.body.results.filter(({ valid }) => !valid);
        expect([answer.status, failures.map(({ handlerName }) => handlerName)]).toEqual([
          status,
          failed,
        ]);
        expectDescribed('post', '/orders', answer);
      }
    },
  );

  it('describes the answers as they are', async () => {
    const order = { ...FULL_ORDER, reference: 'described' };
    const placed = await api.post('/orders', order);
    const { id, decisionId } = placed.body;

    expectDescribed('post', '/orders', placed);
    expectDescribed('post', '/orders', await api.post('/orders', order));
    expectDescribed('post', '/orders', await api.post('/orders', { itms: [] }));
    expectDescribed('post', '/orders/validate', await api.post('/orders/validate', {}));
    expectDescribed('post', '/orders/{id}/approve', await api.post(`/orders/${id}/approve`));
    expectDescribed('post', '/orders/{id}/cancel', await api.post(`/orders/${id}/cancel`));
    expectDescribed('get', '/decisions/{id}', await api.get(`/decisions/${decisionId}`));
    expectDescribed('put', '/policy', await api.put('/policy', {}, { 'if-match': '"9"' }));
    for (const { path, method, responses } of operations) {
      const isPlainRead = method === 'get' && !path.includes('{');
      if (isPlainRead && responses[200].content) expectDescribed(method, path, await api.get(path));
    }
  });
});

describe('docs/api.md', () => {
  const page = readFileSync(join(__dirname, '../../docs/api.md'), 'utf8').replace(/ +/g, ' ');
  const missing = (rows) => rows.filter((row) => !page.includes(row));

  it('lists every route', () => {
    const rows = operations.map(({ method, path }) => `\`${method.toUpperCase()} ${path}\``);

    expect(missing(rows)).toEqual([]);
  });

  it('lists every finding code, with its severity', () => {
    const rows = Object.entries(codes).map(
      ([code, { severity, fixed }]) => `| \`${code}\` | ${severity}${fixed ? ', fixed' : ''} |`,
    );

    expect(missing(rows)).toEqual([]);
  });

  it('lists every problem type, with its status', () => {
    const rows = Object.entries(PROBLEMS).map(
      ([kind, { status }]) => `| ${status} | \`${kind}\` |`,
    );

    expect(missing(rows)).toEqual([]);
  });
});
