import { breaksInOpenApi } from '../../.ci/release/openapi.js';

const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const body = (schema, type = 'application/json') => ({ content: { [type]: { schema } } });
const object = (properties, required = []) => ({ type: 'object', properties, required });
const text = (...values) => ({ type: 'string', ...(values.length > 0 && { enum: values }) });
const PROBLEM = 'application/problem+json';

function breaksAfter(change) {
  const before = {
    paths: {
      '/orders': {
        post: {
          operationId: 'place',
          parameters: [{ name: 'key', in: 'header', schema: text() }],
          requestBody: body(ref('Request')),
          responses: {
            201: body(ref('Order')),
            409: body(ref('Problem'), PROBLEM),
            422: body(ref('Problem'), PROBLEM),
          },
        },
      },
    },
    components: {
      schemas: {
        Request: object({ qty: { type: 'integer', maximum: 9 }, note: text() }, ['qty']),
        Order: object(
          {
            status: text('held'),
            qty: { type: 'integer' },
            version: { type: 'integer' },
            parts: { type: 'array', items: ref('Order') },
          },
          ['status'],
        ),
        Problem: object({ type: text('twice', 'refused'), orderId: text() }, ['type']),
      },
    },
  };
  const after = JSON.parse(JSON.stringify(before));
  change({ ...after.components.schemas, paths: after.paths, post: after.paths['/orders'].post });
  return breaksInOpenApi(before, after);
}

const narrow = ({ post }, members) => {
  const only = (type, more) => object({ type: text(type), ...more }, ['type']);
  post.responses[409] = body({ oneOf: [only('twice', members)] }, PROBLEM);
  post.responses[422] = body({ oneOf: [only('refused'), only('new')] }, PROBLEM);
};

describe("the comparison with the release's OpenAPI document", () => {
  it('allows additions', () => {
    const breaks = breaksAfter(({ Request, Order, paths, post }) => {
      paths['/new'] = { post: { requestBody: { required: true }, responses: {} } };
      post.parameters.push({ name: 'replace', in: 'query', schema: text() });
      Request.properties.qty = { oneOf: [{ type: 'number', maximum: 10 }, text()] };
      Order.properties.status.enum.push('paid');
      Order.properties.qty.type = 'number';
      Order.properties.revision = { type: 'integer' };
      Order.required.push('revision');
      narrow({ post }, { orderId: text() });
    });
    expect(breaks).toEqual([]);
  });

  it.each([
    ['POST /orders is gone', ({ paths }) => delete paths['/orders']],
    ['id place is gone', ({ post }) => (post.operationId = 'create')],
    ['without a key is gone', ({ post }) => (post.security = [{ bearer: [] }])],
    ['header key is required', ({ post }) => (post.parameters[0].required = true)],
    ['409 is gone', ({ post }) => delete post.responses[409]],
    ['note is gone', ({ Request }) => delete Request.properties.note],
    ['requires note', ({ Request }) => Request.required.push('note')],
    ['qty has a tighter maximum', ({ Request }) => (Request.properties.qty.maximum = 8)],
    ['note has a tighter maxLength', ({ Request }) => (Request.properties.note.maxLength = 8)],
    ['note takes only listed values', ({ Request }) => (Request.properties.note.enum = ['a'])],
    ['may lack status', ({ Order }) => (Order.required = [])],
    ['lost the value held', ({ Order }) => (Order.properties.status.enum = ['review'])],
    ['qty is no longer integer', ({ Order }) => (Order.properties.qty.type = 'string')],
    ['qty may be null', ({ Order }) => (Order.properties.qty.nullable = true)],
    ['version may be number', ({ Order }) => (Order.properties.version.type = 'number')],
    ['a problem.orderId is gone', (parts) => narrow(parts, {})],
  ])('reports that %s', (message, change) => {
    expect(breaksAfter(change)).toContainEqual(expect.stringContaining(message));
  });
});
