import { ApiBody, ApiConsumes } from '@nestjs/swagger';
import { contentTypeOf, isJson, readJson, readText, unreadableBody } from '../http/body.js';
import type { Request } from '../http/exchange.js';
import { FromRequest } from '../http/validation/parameters.js';
import { parsePolicyText } from './policy-text.js';
import { PolicyDto } from './policy.dto.js';

const YAML_TYPE = /^(application|text)\/(x-)?ya?ml$|^text\/plain$/;

const examples = {
  stricter: {
    summary: 'Refuse throwaway e-mail addresses',
    value: { severities: { 'fraud.disposable_email': 'reject' } },
  },
  default: { summary: 'The default policy', value: {} },
};

/** A policy in JSON or YAML, parsed but not yet checked. */
export function PolicyBody(): ParameterDecorator {
  return FromRequest(
    readDocument,
    ApiConsumes('application/json', 'application/yaml'),
    ApiBody({ type: PolicyDto, examples }),
  );
}

async function readDocument(request: Request): Promise<unknown> {
  const isYaml = YAML_TYPE.test(contentTypeOf(request).mediaType);
  const document = isJson(request)
    ? await readJson(request)
    : parsePolicyText(
        await readText(request, isYaml, 'application/json" or "Content-Type: application/yaml'),
      );
  if (document == null) throw unreadableBody('The body is empty. The default policy is {}.');
  return document;
}
