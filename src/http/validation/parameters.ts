import { createParamDecorator, type ExecutionContext, type Type } from '@nestjs/common';
import { ApiBody, ApiParam, ApiQuery } from '@nestjs/swagger';
import { isId } from '../../domain/id.js';
import { Problem } from '../../domain/problem.js';
import { readJson } from '../body.js';
import type { Request } from '../exchange.js';
import { validate } from './validate.js';

/** A parameter that is read from the request, and that describes itself in the OpenAPI document. */
export function FromRequest(
  read: (request: Request) => unknown,
  ...docs: MethodDecorator[]
): ParameterDecorator {
  const describe: ParameterDecorator = (target, method = '') => {
    for (const doc of docs)
      doc(target, method, Object.getOwnPropertyDescriptor(target, method) ?? {});
  };
  const factory = (_: unknown, context: ExecutionContext): unknown =>
    read(context.switchToHttp().getRequest<Request>());
  return createParamDecorator(factory, [describe])();
}

/** The JSON body, checked against a DTO. With `required: false`, no body is an empty object. */
export function ValidBody(
  dto: Type<object>,
  docs: { required?: boolean; examples?: Record<string, { value: object }> } = {},
): ParameterDecorator {
  const whenAbsent = docs.required === false ? {} : undefined;
  return FromRequest(
    async (request) => validate(dto, (await readJson(request)) ?? whenAbsent),
    ApiBody({ type: dto, ...docs }),
  );
}

/** The query string, checked against a DTO. An empty parameter is an absent one, unless it is `kept`. */
export function ValidQuery(
  dto: Type<object>,
  { kept }: { kept?: string } = {},
): ParameterDecorator {
  const isGiven = ([name, value]: [string, unknown]): boolean => value !== '' || name === kept;
  return FromRequest(
    ({ query }) => validate(dto, Object.fromEntries(Object.entries(query).filter(isGiven))),
    ApiQuery({ type: dto }),
  );
}

/** The path's `:id`. What is not a UUID is the id of nothing. */
export function IdParam(): ParameterDecorator {
  return FromRequest(
    ({ params: { id = '' } }) => {
      if (!isId(id)) throw new Problem('not-found', 'Nothing has this id.');
      return id.toLowerCase();
    },
    ApiParam({ name: 'id', type: 'string', format: 'uuid' }),
  );
}
