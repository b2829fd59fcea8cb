import {
  applyDecorators,
  Controller,
  createParamDecorator,
  HttpCode,
  SetMetadata,
  UseFilters,
  UseGuards,
  type Type,
} from '@nestjs/common';
import { ApiBearerAuth, ApiOperation, ApiResponse, ApiTags } from '@nestjs/swagger';
import type { Role } from '../config/api-keys.js';
import type { ProblemKind } from '../domain/problem.js';
import { AccessGuard, ALLOWED_ROLES } from './access.guard.js';
import type { Request } from './exchange.js';
import { ApiProblems } from './problem.dto.js';
import { ProblemFilter } from './problem.filter.js';
import { LeaveBodyUnread } from './unread-body.js';

/** A controller with our guard and filter. Neither is global, so a host application keeps its own. */
export function ApiController(path: string, tag: string): ClassDecorator {
  return applyDecorators(
    Controller(path),
    ApiTags(tag),
    UseGuards(AccessGuard),
    UseFilters(ProblemFilter),
  );
}

export interface RouteOptions {
  summary: string;
  description?: string;
  /** Who may call it besides `admin`. */
  roles: Exclude<Role, 'admin'>[] | 'anyone';
  /** The status of success; 200 unless given. */
  status?: number;
  answers?: Type;
  /** The problems that it may answer, besides those that any route may. */
  problems?: ProblemKind[];
}

const COMMON: ProblemKind[] = [
  'unauthorized',
  'forbidden',
  'rate-limited',
  'internal-error',
  'database-unavailable',
  'shutting-down',
];

/** Says once who may call a route and what it answers, for the guard and the OpenAPI document. */
export function Route(options: RouteOptions): MethodDecorator {
  const { summary, description = '', roles, status = 200, answers, problems = [] } = options;
  const isPublic = roles === 'anyone';
  const access = isPublic ? 'Needs no key.' : `Roles: ${[...roles, 'admin'].join(', ')}.`;
  return applyDecorators(
    SetMetadata(ALLOWED_ROLES, roles),
    HttpCode(status),
    LeaveBodyUnread(),
    ApiOperation({ summary, description: `${description}\n\n${access}`.trim() }),
    ApiResponse({ status, type: answers, description: 'Done.' }),
    ApiProblems(isPublic ? problems : [...problems, ...COMMON]),
    ...(isPublic ? [] : [ApiBearerAuth()]),
  );
}

export const CurrentCaller = createParamDecorator(
  (_: unknown, context) => context.switchToHttp().getRequest<Request>().caller,
);
