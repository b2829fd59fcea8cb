import { Injectable, type CanActivate, type ExecutionContext } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { hash } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { ApiKey, Role } from '../config/api-keys.js';
import { Settings } from '../config/settings.js';
import { Problem } from '../domain/problem.js';
import { rawOf, type Caller, type Reply, type Request } from './exchange.js';
import { refusalOfStranger } from './loopback.js';
import { RateLimiter } from './rate-limiter.js';
import { requestIdOf } from './request-id.js';

export const ALLOWED_ROLES = 'ordergate:roles';

type Identity = Omit<Caller, 'requestId'>;
const KEYLESS: Identity = { name: 'local', role: 'admin' };

/** Decides who is calling and whether they may, before any of the body is read. */
@Injectable()
export class AccessGuard implements CanActivate {
  // Looked up by digest, so the time that a lookup takes says nothing of a secret.
  private readonly keys: Map<string, ApiKey>;

  constructor(
    { apiKeys }: Settings,
    private readonly reflector: Reflector,
    private readonly limiter: RateLimiter,
  ) {
    this.keys = new Map(apiKeys.map((key) => [hash('sha256', key.secret), key]));
  }

  canActivate(context: ExecutionContext): boolean {
    const http = context.switchToHttp();
    const request = http.getRequest<Request>();
    const requestId = requestIdOf(rawOf(request));
    http.getResponse<Reply>().header('X-Request-Id', requestId);

    const allowed = this.reflector.get<Role[] | 'anyone' | undefined>(
      ALLOWED_ROLES,
      context.getHandler(),
    );
    if (allowed === 'anyone') return true;
    const { name, role } = this.identify(rawOf(request));
    if (role !== 'admin' && !allowed?.includes(role)) {
      throw new Problem('forbidden', `A key of the role ${role} may not do this.`);
    }
    if (!this.limiter.admits(name)) {
      throw new Problem('rate-limited', 'This key has passed RATE_LIMIT, its requests a second.');
    }
    request.caller = { name, role, requestId };
    return true;
  }

  private identify(request: IncomingMessage): Identity {
    if (this.keys.size === 0) {
      const refusal = refusalOfStranger(request);
      if (refusal) throw refusal;
      return KEYLESS;
    }
    const [, secret] = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '') ?? [];
    const key = secret && this.keys.get(hash('sha256', secret));
    if (!key)
      throw new Problem('unauthorized', 'Send a valid key as "Authorization: Bearer SECRET".');
    return key;
  }
}
