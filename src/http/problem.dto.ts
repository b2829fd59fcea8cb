import { applyDecorators, type Type } from '@nestjs/common';
import {
  ApiExtraModels,
  ApiProperty,
  ApiPropertyOptional,
  ApiResponse,
  ApiSchema,
  getSchemaPath,
  OmitType,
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

/** The name of a kind's schema, such as `OrderRejectedProblem`. */
export function problemNameOf(kind: ProblemKind): string {
  return `${kind.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase())}Problem`;
}

/** A problem of one `type`. Any members of its own are added when the document is made. */
function problemOf(kind: ProblemKind): Type {
  @ApiSchema({ name: problemNameOf(kind), description: `${PROBLEMS[kind].title}.` })
  class OneProblemDto extends OmitType(ProblemDto, ['type']) {
    @ApiProperty({ enum: [PROBLEM_TYPE_PREFIX + kind] }) type!: string;
  }
  return OneProblemDto;
}

const MODELS = Object.fromEntries(
  Object.keys(PROBLEMS).map((kind) => [kind, problemOf(kind as ProblemKind)]),
) as Record<ProblemKind, Type>;

/** Describes one response for each status among these kinds. */
export function ApiProblems(kinds: ProblemKind[]): MethodDecorator {
  const statuses = new Set(kinds.map((kind) => PROBLEMS[kind].status));
  const responses = [...statuses].map((status) => {
    const alike = [...new Set(kinds)].filter((kind) => PROBLEMS[kind].status === status);
    const description = alike
      .map((kind) => `- \`${PROBLEM_TYPE_PREFIX}${kind}\`: ${PROBLEMS[kind].title}.`)
      .join('\n');
    const mapping = Object.fromEntries(
      alike.map((kind) => [PROBLEM_TYPE_PREFIX + kind, getSchemaPath(problemNameOf(kind))]),
    );
    const oneOf = Object.values(mapping).map(($ref) => ({ $ref }));
    const schema =
      oneOf.length > 1 ? { oneOf, discriminator: { propertyName: 'type', mapping } } : oneOf[0];
    return ApiResponse({
      status,
      description,
      content: { 'application/problem+json': { schema } },
    });
  });
  return applyDecorators(ApiExtraModels(...kinds.map((kind) => MODELS[kind])), ...responses);
}
