import { Catch, HttpException, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import { STATUS_CODES } from 'node:http';
import { isDatabaseAway, unstorableText } from '../database/database-errors.js';
import { UnreadableInput } from '../domain/fault.js';
import { Problem } from '../domain/problem.js';
import { Log } from '../observability/log.js';
import type { Reply, Request } from './exchange.js';
import { PROBLEM_TYPE_PREFIX, PROBLEMS } from './problems.js';

type Details = { status: number } & Record<string, unknown>;

/** Answers every failure as RFC 9457 problem details. */
@Catch()
export class ProblemFilter implements ExceptionFilter {
  private lastOutageLog = 0;

  constructor(private readonly log: Log) {}

  catch(error: unknown, host: ArgumentsHost): void {
    const http = host.switchToHttp();
    const reply = http.getResponse<Reply>();
    if (error instanceof HttpException) return send(reply, foreignDetails(error));
    sendProblem(reply, this.toProblem(unstorableText(error) ?? error, http.getRequest<Request>()));
  }

  private toProblem(error: unknown, { caller }: Request): Problem {
    if (error instanceof Problem) return error;
    if (error instanceof UnreadableInput) {
      const { faults } = error;
      const detail =
        faults.length === 1 ? error.message : `${faults.length} members cannot be read.`;
      return new Problem('invalid-request', detail, { errors: faults });
    }
    if (isDatabaseAway(error)) {
      this.logOutage(error);
      const detail = 'The database cannot be reached. Try again, with the same Idempotency-Key.';
      return new Problem('database-unavailable', detail);
    }
    this.log.error('A request failed.', error, { requestId: caller?.requestId });
    return new Problem('internal-error', 'The cause is in the log, under the X-Request-Id.');
  }

  /** Every request fails alike during an outage; one line a second says as much. */
  private logOutage(error: unknown): void {
    if (Date.now() - this.lastOutageLog < 1000) return;
    this.lastOutageLog = Date.now();
    this.log.error('The database is unavailable.', error);
  }
}

export function noSuchRoute(): Problem {
  return new Problem('not-found', 'There is no such route. The routes are listed at /docs.');
}

export function problemDetails({ kind, message, members }: Problem): Details {
  const { status, title } = PROBLEMS[kind];
  return { type: PROBLEM_TYPE_PREFIX + kind, title, status, detail: message, ...members };
}

export function sendProblem(reply: Reply, problem: Problem): void {
  const details = problemDetails(problem);
  const { status } = details;
  if (status === 401) reply.header('WWW-Authenticate', 'Bearer');
  if (status === 429 || status === 503) reply.header('Retry-After', '1');
  send(reply, details);
}

/** A refusal that is not ours, such as that of a host application's guard, keeps its status. */
function foreignDetails(error: HttpException): Details {
  const status = error.getStatus();
  return { type: 'about:blank', title: STATUS_CODES[status], status, detail: error.message };
}

function send(reply: Reply, details: Details): void {
  reply.status(details.status).header('Content-Type', 'application/problem+json; charset=utf-8');
  reply.send(JSON.stringify(details));
}
