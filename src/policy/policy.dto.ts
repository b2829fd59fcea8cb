import { ApiProperty, ApiSchema, type ApiPropertyOptions } from '@nestjs/swagger';
import type { Policy } from '../domain/policy.js';
import { PageOf } from '../http/page.dto.js';
import { FaultDto, ProblemDto } from '../http/problem.dto.js';
import { POLICY_SOURCES, type PolicySource, type PolicyVersion } from './policy-version.entity.js';

/** Its members come from the registered handlers when the OpenAPI document is made. */
@ApiSchema({ name: 'Policy' })
export class PolicyDto {}

class FilledPolicyDto {
  @ApiProperty({ type: PolicyDto, description: 'With every default filled in.' }) policy!: Policy;
}

const WARNINGS: ApiPropertyOptions = {
  type: [FaultDto],
  description:
    'What is valid but unlikely to be meant: a condition that can never be true, a built-in ' +
    'handler that is left out, an option of the live version that falls back to its default.',
};

export class CheckedPolicyDto extends FilledPolicyDto {
  @ApiProperty(WARNINGS) warnings!: FaultDto[];
}

export class PolicyVersionDto extends FilledPolicyDto implements PolicyVersion {
  @ApiProperty({ type: 'integer' }) version!: number;
  @ApiProperty({
    enum: POLICY_SOURCES,
    description: 'With `file` in force, publishing is refused.',
  })
  source!: PolicySource;
  @ApiProperty({ description: "The publishing API key's name." }) author!: string;
  @ApiProperty() createdAt!: Date;
}

export class PublishedPolicyDto extends PolicyVersionDto {
  @ApiProperty(WARNINGS) warnings!: FaultDto[];
}

export class PolicyVersionPageDto extends PageOf(PolicyVersionDto) {}

export class PolicyChangedDto extends ProblemDto {
  @ApiProperty({ type: 'integer', description: 'The version in force.' }) version!: number;
}
