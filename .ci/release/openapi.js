import { breaksInSchema, shapeOf } from './schema.js';

const PROBLEM = 'application/problem+json';

/** Every removal or change between two OpenAPI documents, a line each. Additions are none. */
export function breaksInOpenApi(before, after) {
  const compare = (old, now, path, isRequest) =>
    breaksInSchema(
      { document: before, schemas: old },
      { document: after, schemas: now },
      { path, isRequest },
    );
  const [old, now] = [before, after].map(partsOf);
  const breaks = [];

  for (const [path, part] of old) {
    const next = now.get(path);
    if (!next) breaks.push(`${path} is gone`);
    else if (path.endsWith(PROBLEM)) {
      // A route may narrow its problems, so long as each keeps what it was sure to have.
      const { required } = shapeOf({ document: after, schemas: [next.schema] });
      const promised = shapeOf({ document: before, schemas: [part.schema] }).required;
      const lacking = promised.filter((name) => !required.includes(name));
      breaks.push(...lacking.map((name) => `${path} may lack ${name}`));
    } else if (part.schema) {
      breaks.push(...compare([part.schema], [next.schema ?? {}], path, part.isRequest));
    }
  }
  for (const [path, { isRequired, operation }] of now) {
    if (isRequired && old.has(operation) && !old.get(path)?.isRequired) {
      breaks.push(`${path} is required`);
    }
  }
  return [...breaks, ...compare(problemsIn(old), problemsIn(now), 'a problem', false)];
}

function problemsIn(parts) {
  return [...parts].filter(([path]) => path.endsWith(PROBLEM)).map(([, { schema }]) => schema);
}

/** All that a program can lean on, by a path that reads well in a message. */
function partsOf({ paths, components, 'x-webhooks': events = {} }) {
  const parts = new Map(Object.keys(components.schemas).map((name) => [`schema ${name}`, {}]));
  const codes = components.schemas.FindingDto?.properties.code.description ?? '';
  for (const [, code] of codes.matchAll(/^\| `(.+?)`/gm)) parts.set(`code ${code}`, {});

  for (const [route, methods] of Object.entries({ ...paths, ...events })) {
    for (const [method, described] of Object.entries(methods)) {
      const operation = `${method.toUpperCase()} ${route}`;
      // An event's request is ours to send, and the program's to read.
      const isRequest = route in paths;
      for (const [name, part] of partsOfOperation(described, isRequest)) {
        parts.set(`${operation} ${name}`.trim(), { ...part, operation });
      }
    }
  }
  return parts;
}

function* partsOfOperation(operation, isRequest) {
  const { operationId, parameters = [], requestBody, responses, security } = operation;
  yield ['', {}];
  yield [`id ${operationId}`, {}];
  if (!security) yield ['without a key', {}];
  for (const { name, in: place, required, schema } of parameters) {
    yield [`${place} ${name}`, { schema, isRequest, isRequired: isRequest && required }];
  }
  if (requestBody) yield ['body', { isRequired: isRequest && requestBody.required }];
  for (const [type, { schema }] of Object.entries(requestBody?.content ?? {})) {
    yield [`body ${type}`, { schema, isRequest }];
  }
  for (const [status, { headers = {}, content = {} }] of Object.entries(responses)) {
    yield [status, {}];
    for (const name of Object.keys(headers)) yield [`${status} header ${name}`, {}];
    for (const [type, { schema }] of Object.entries(content))
      yield [`${status} ${type}`, { schema }];
  }
}
