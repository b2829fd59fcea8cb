import { applyDecorators, type Type } from '@nestjs/common';
import {
  ApiExtraModels,
  ApiProperty,
  ApiPropertyOptional,
  ApiResponse,
  getSchemaPath,
} from '@nestjs/swagger';
import type { Fault } from '../domain/fault.js';
import type { ProblemKind } from '../domain/problem.js';
import { PROBLEM_TYPE_PREFIX, PROBLEMS } from './problems.js';

export class ProblemDto {
  @ApiProperty({
    description: 'Stable; branch on this.',
    example: `${PROBLEM_TYPE_PREFIX}not-found`,
  })
  type!: string;
  @ApiProperty() title!: string;
  @ApiProperty({ type: 'integer' }) status!: number;
  @ApiProperty() detail!: string;
}

export class FaultDto implements Fault {
  @ApiProperty({ example: '#/items/0/price' }) pointer!: string;
  @ApiProperty() detail!: string;
  @ApiPropertyOptional() suggestion?: string;
}

export class FaultsProblemDto extends ProblemDto {
  @ApiProperty({ type: [FaultDto] }) errors!: FaultDto[];
}

/** Describes one response for each status among these kinds. */
export function ApiProblems(
  kinds: ProblemKind[],
  bodies: Record<number, Type> = {},
): MethodDecorator {
  const statuses = new Set(kinds.map((kind) => PROBLEMS[kind].status));
  const responses = [...statuses].flatMap((status) => {
    const body = bodies[status] ?? (status === 400 ? FaultsProblemDto : ProblemDto);
    const description = kinds
      .filter((kind) => PROBLEMS[kind].status === status)
      .map((kind) => `- \`${PROBLEM_TYPE_PREFIX}${kind}\`: ${PROBLEMS[kind].title}.`)
      .join('\n');
    const content = { 'application/problem+json': { schema: { $ref: getSchemaPath(body) } } };
    return [ApiExtraModels(body), ApiResponse({ status, description, content })];
  });
  return applyDecorators(...responses);
}
