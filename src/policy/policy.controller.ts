import { Get, Headers, Param, Post, Put, Res } from '@nestjs/common';
import { ApiHeader, ApiOkResponse, ApiParam } from '@nestjs/swagger';
import { BODY_PROBLEMS } from '../http/body.js';
import { ApiController, CurrentCaller, Route } from '../http/decorators.js';
import type { Caller, Reply } from '../http/exchange.js';
import { PageQueryDto } from '../http/page.dto.js';
import { ValidQuery } from '../http/validation/parameters.js';
import { PolicyBody } from './policy-body.js';
import { PolicyReader } from './policy-reader.js';
import {
  CheckedPolicyDto,
  PolicyVersionDto,
  PolicyVersionPageDto,
  PublishedPolicyDto,
} from './policy.dto.js';
import { PolicyService } from './policy.service.js';

@ApiController('policy', 'Policy')
export class PolicyController {
  constructor(
    private readonly policies: PolicyService,
    private readonly reader: PolicyReader,
  ) {}

  @Get()
  @Route({ summary: 'Read the policy in force', roles: ['reviewer'], answers: PolicyVersionDto })
  async getPolicy(@Res({ passthrough: true }) reply: Reply): Promise<PolicyVersionDto> {
    return tagged(reply, await this.policies.current());
  }

  @Put()
  @ApiHeader({
    name: 'if-match',
    required: false,
    description: 'The ETag of the version to replace.',
  })
  @Route({
    summary: 'Publish a policy',
    description: 'It becomes a new version, which every replica follows within 2 s.',
    roles: [],
    answers: PublishedPolicyDto,
    problems: [...BODY_PROBLEMS, 'policy-read-only', 'policy-changed', 'invalid-policy'],
  })
  async publishPolicy(
    @PolicyBody() document: unknown,
    @Headers('if-match') ifMatch: string | undefined,
    @CurrentCaller() { name }: Caller,
    @Res({ passthrough: true }) reply: Reply,
  ): Promise<PublishedPolicyDto> {
    return tagged(
      reply,
      await this.policies.publish(document, name, (version) => matches(ifMatch, version)),
    );
  }

  @Post('validate')
  @Route({
    summary: 'Check a policy without publishing it',
    roles: ['reviewer'],
    answers: CheckedPolicyDto,
    problems: [...BODY_PROBLEMS, 'invalid-policy'],
  })
  validatePolicy(@PolicyBody() document: unknown): Promise<CheckedPolicyDto> {
    return this.policies.check(document);
  }

  @Get('schema')
  @Route({ summary: "The policy's JSON Schema, for editors", roles: 'anyone' })
  @ApiOkResponse({ schema: { type: 'object', additionalProperties: true } })
  getPolicySchema(): object {
    return this.reader.editorSchema();
  }

  @Get('versions')
  @Route({
    summary: 'List the versions, newest first',
    roles: ['reviewer'],
    answers: PolicyVersionPageDto,
    problems: ['invalid-request'],
  })
  listPolicyVersions(@ValidQuery(PageQueryDto) page: PageQueryDto): Promise<PolicyVersionPageDto> {
    return this.policies.versions(page);
  }

  @Get('versions/:version')
  @ApiParam({ name: 'version', type: 'integer' })
  @Route({
    summary: 'Read one version',
    roles: ['reviewer'],
    answers: PolicyVersionDto,
    problems: ['not-found'],
  })
  getPolicyVersion(@Param('version') version: string): Promise<PolicyVersionDto> {
    return this.policies.version(Number(version));
  }
}

function tagged<Version extends PolicyVersionDto>(reply: Reply, policy: Version): Version {
  reply.header('ETag', `"${policy.version}"`);
  return policy;
}

function matches(ifMatch = '*', version: number): boolean {
  const tags = ifMatch.split(',').map((tag) => tag.trim().replace(/^W\/|"/g, ''));
  return tags.includes('*') || tags.includes(String(version));
}
