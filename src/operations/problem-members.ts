import type { Type } from '@nestjs/common';
import type { OpenAPIObject } from '@nestjs/swagger';
import { ImportProblemDto } from '../catalog/import/import.dto.js';
import { DecisionDto } from '../decisions/verdict.dto.js';
import type { ProblemKind } from '../domain/problem.js';
import { FaultsProblemDto, ProblemDto, problemNameOf } from '../http/problem.dto.js';
import { DecisionProblemDto, OrderConflictDto } from '../orders/order.dto.js';
import { PolicyChangedDto } from '../policy/policy.dto.js';

type Schemas = NonNullable<NonNullable<OpenAPIObject['components']>['schemas']>;

/** The problems that have members of their own, and the class that describes those. */
const MEMBERS: Partial<Record<ProblemKind, Type>> = {
  'invalid-request': FaultsProblemDto,
  'duplicate-reference': OrderConflictDto,
  'invalid-transition': OrderConflictDto,
  'policy-changed': PolicyChangedDto,
  'order-rejected': DecisionDto,
  'invalid-policy': FaultsProblemDto,
  'invalid-import': ImportProblemDto,
  'chain-unavailable': DecisionDto,
};

/** No route refers to the first two, but generated clients know them by name. */
export const PROBLEM_MODELS = [ProblemDto, DecisionProblemDto, ...Object.values(MEMBERS)];

/** Adds its own members to each problem's schema, so that its `type` tells a client of them. */
export function describeProblemMembers(schemas: Schemas): void {
  for (const [kind, { name }] of Object.entries(MEMBERS)) {
    const [problem, members] = [schemas[problemNameOf(kind as ProblemKind)], schemas[name]];
    if (!problem || !members || '$ref' in problem || '$ref' in members) continue;
    problem.properties = { ...members.properties, ...problem.properties };
    problem.required = [...new Set([...(problem.required ?? []), ...(members.required ?? [])])];
  }
}
