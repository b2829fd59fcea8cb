import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, SwaggerModule, type OpenAPIObject } from '@nestjs/swagger';
import type { Codes } from '../chain/order-validator.js';
import { ValidationChainService } from '../chain/validation-chain.service.js';
import { VERSION } from '../config/version.js';
import { PolicyReader } from '../policy/policy-reader.js';
import { declaredCodes } from '../policy/severities.js';
import { describeEvents } from '../webhooks/describe-events.js';
import { assertHasRoutes, modulesOfRoutes } from './modules-of-routes.js';
import { describeProblemMembers, PROBLEM_MODELS } from './problem-members.js';

const INTRODUCTION = `Send an order to \`POST /orders\`. A chain of handlers examines it, every link runs, and the
answer names every fault at once. An accepted order is stored with its stock reserved, exactly once.

Every failure is RFC 9457 \`application/problem+json\` with a stable \`type\`.`;

/** Serves the explorer at `/docs` and its document at `/openapi.json`. Call it before `listen`. */
export function setUpExplorer(app: INestApplication): void {
  SwaggerModule.setup('docs', app, () => createOpenApiDocument(app), {
    jsonDocumentUrl: 'openapi.json',
    raw: ['json'],
    useGlobalPrefix: true,
    customSiteTitle: 'Ordergate API',
    swaggerOptions: { validatorUrl: null },
  });
}

/** Our routes, with the options and codes of every registered handler. */
export function createOpenApiDocument(app: INestApplication): OpenAPIObject {
  assertHasRoutes(app);
  const codes = declaredCodes(app.get(ValidationChainService).handlers);
  const about = new DocumentBuilder()
    .setTitle('Ordergate')
    .setVersion(VERSION)
    .setDescription(INTRODUCTION)
    .addBearerAuth({ type: 'http', scheme: 'bearer', bearerFormat: 'a secret from API_KEYS' })
    .addExtension('x-webhooks', describeEvents())
    .build();
  const document = SwaggerModule.createDocument(app, about, {
    // The document needs no key, so it must not describe a host application's own routes.
    include: modulesOfRoutes(app),
    extraModels: PROBLEM_MODELS,
    operationIdFactory: (_controller, method) => method,
  });
  const schemas = ((document.components ??= {}).schemas ??= {});
  schemas.Policy = app.get(PolicyReader).jsonSchema({
    target: 'openapi-3.0',
    // Client generators take a member with a `default` for one that must be sent.
    override: ({ jsonSchema: member }) => {
      if (member.default === undefined) return;
      const sentence = `Default: ${JSON.stringify(member.default)}.`;
      member.description = `${member.description ?? ''} ${sentence}`.trim();
      delete member.default;
    },
  });
  describeProblemMembers(schemas);
  const finding = schemas.FindingDto;
  if (finding && 'properties' in finding) {
    // Not an enum: a policy's own rules and remote checks add codes while the service runs.
    Object.assign(finding.properties?.code ?? {}, { description: tableOf(codes) });
  }
  return document;
}

function tableOf(codes: Codes): string {
  const rows = Object.entries(codes).map(
    ([code, { severity, fixed, description }]) =>
      `| \`${code}\` | ${severity}${fixed ? ' (fixed)' : ''} | ${description} |`,
  );
  return ['| Code | Severity | Meaning |', '| --- | --- | --- |', ...rows].join('\n');
}
