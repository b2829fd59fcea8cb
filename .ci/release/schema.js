// Compares two schemas of OpenAPI documents. A side is `{ document, schemas }`, whose schemas are
// alternatives: a value may fit any of them.

/** Types that an answer gains only once a shop has sent such a value itself. */
const OPT_IN = {
  number: /(qty|quantity|stock|stockDelta|reserved|available)$/i,
  null: /\.options\.methods$/,
};
const LIMITS = {
  maximum: Math.max,
  maxLength: Math.max,
  maxItems: Math.max,
  maxProperties: Math.max,
  minimum: Math.min,
  minLength: Math.min,
  minItems: Math.min,
};

/** What would break a program that sends (`isRequest`) or reads such a value. */
export function* breaksInSchema(before, after, { path, isRequest, above = [] }) {
  const [old, now] = [before, after].map(shapeOf);
  if (above.includes(old.id)) return;
  const faults = [...(isRequest ? refusals : surprises)(old, now, path)];
  for (const type of old.types) {
    const isKept = now.types.includes(type) || (type === 'integer' && now.types.includes('number'));
    if (!isKept && now.types.length > 0) faults.push(`is no longer ${type}`);
  }
  for (const value of now.values ? (old.values ?? []) : []) {
    if (!now.values.includes(value)) faults.push(`lost the value ${value}`);
  }
  yield* faults.map((fault) => `${path} ${fault}`);

  for (const [name, schemas] of old.members) {
    const inner = { path: `${path}.${name}`, isRequest, above: [...above, old.id] };
    if (!now.members.has(name)) yield `${inner.path} is gone`;
    else {
      const next = { ...after, schemas: now.members.get(name) };
      yield* breaksInSchema({ ...before, schemas }, next, inner);
    }
  }
}

function* refusals(old, now) {
  for (const name of now.required) if (!old.required.includes(name)) yield `requires ${name}`;
  if (now.values && !old.values) yield 'takes only listed values';
  for (const [limit, loosest] of Object.entries(LIMITS)) {
    const [was, is] = [old, now].map(({ limits }) => limits[limit]);
    if (is !== undefined && loosest(was, is) !== is) yield `has a tighter ${limit}`;
  }
  for (const pattern of now.all('pattern')) {
    if (!old.all('pattern').includes(pattern)) yield `must match ${pattern}`;
  }
  for (const value of old.all('default')) {
    if (!now.all('default').includes(value)) yield `no longer defaults to ${value}`;
  }
}

function* surprises(old, now, path) {
  for (const name of old.required) if (!now.required.includes(name)) yield `may lack ${name}`;
  for (const type of old.types.length > 0 ? now.types : []) {
    if (!old.types.includes(type) && !OPT_IN[type]?.test(path)) yield `may be ${type}`;
  }
  for (const format of old.all('format')) {
    if (!now.all('format').includes(format)) yield `is no longer a ${format}`;
  }
}

/** Folds alternatives into one shape, so that splitting a schema into a `oneOf` changes nothing. */
export function shapeOf({ document, schemas }) {
  const variants = schemas.flatMap((schema) => variantsOf(document, schema));
  const all = (key) => variants.filter((one) => key in one).map((one) => JSON.stringify(one[key]));
  const everyHas = (key) => variants.every((one) => key in one);
  const members = new Map();
  for (const { properties, items, additionalProperties } of variants) {
    const inner = { ...properties, '[]': items, '*': additionalProperties };
    for (const [name, schema] of Object.entries(inner)) {
      if (typeof schema === 'object') members.set(name, [...(members.get(name) ?? []), schema]);
    }
  }
  const limits = Object.entries(LIMITS)
    .filter(([limit]) => everyHas(limit))
    .map(([limit, loosest]) => [limit, loosest(...variants.map((one) => one[limit]))]);
  const types = variants.flatMap(({ type, nullable }) => [type, nullable && 'null']);
  return {
    id: JSON.stringify(schemas),
    all,
    members,
    limits: Object.fromEntries(limits),
    types: [...new Set(types.filter(Boolean))],
    values: everyHas('enum') ? variants.flatMap((one) => one.enum) : undefined,
    required: (variants[0]?.required ?? []).filter((name) =>
      variants.every(({ required }) => required?.includes(name)),
    ),
  };
}

function variantsOf(document, { $ref, allOf = [], oneOf, anyOf = oneOf, ...own }) {
  const inner = (schema) => variantsOf(document, schema);
  const parts = [
    ...($ref ? [inner(document.components.schemas[$ref.split('/').at(-1)])] : []),
    ...allOf.map(inner),
    ...(anyOf ? [anyOf.flatMap(inner)] : []),
    [own],
  ];
  return parts.reduce((ones, others) =>
    ones.flatMap((one) => others.map((other) => both(one, other))),
  );
}

function both(one, other) {
  const properties = { ...one.properties };
  for (const [name, schema] of Object.entries(other.properties ?? {})) {
    properties[name] = name in properties ? { allOf: [properties[name], schema] } : schema;
  }
  const required = [...new Set([...(one.required ?? []), ...(other.required ?? [])])];
  return { ...one, ...other, properties, required };
}
