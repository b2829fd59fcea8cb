import { ApiProperty, ApiSchema } from '@nestjs/swagger';
import type { Policy } from '../domain/policy.js';
import { PageOf } from '../http/page.dto.js';
import { ProblemDto } from '../http/problem.dto.js';
import { POLICY_SOURCES, type PolicySource, type PolicyVersion } from './policy-version.entity.js';

/** Its members come from the registered handlers when the OpenAPI document is made. */
@ApiSchema({ name: 'Policy' })
export class PolicyDto {}

export class CheckedPolicyDto {
  @ApiProperty({ type: PolicyDto, description: 'With every default filled in.' }) policy!: Policy;
}

export class PolicyVersionDto extends CheckedPolicyDto implements PolicyVersion {
  @ApiProperty({ type: 'integer' }) version!: number;
  @ApiProperty({
    enum: POLICY_SOURCES,
    description: 'With `file` in force, publishing is refused.',
  })
  source!: PolicySource;
  @ApiProperty({ description: "The publishing API key's name." }) author!: string;
  @ApiProperty() createdAt!: Date;
}

export class PolicyVersionPageDto extends PageOf(PolicyVersionDto) {}

export class PolicyChangedDto extends ProblemDto {
  @ApiProperty({ type: 'integer', description: 'The version in force.' }) version!: number;
}
