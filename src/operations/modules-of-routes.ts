import type { INestApplication, Type } from '@nestjs/common';
import { ModulesContainer } from '@nestjs/core';
import { StartupError } from '../config/startup-error.js';
import { HealthController } from './health.controller.js';

/** Which of an application's modules hold our routes. */
export function modulesOfRoutes(app: INestApplication): Type[] {
  return [...app.get(ModulesContainer).values()]
    .filter(({ controllers }) => controllers.has(HealthController))
    .map(({ metatype }) => metatype);
}

export function assertHasRoutes(app: INestApplication): void {
  if (modulesOfRoutes(app).length > 0) return;
  throw new StartupError(
    'With `routes: false` there is no API to describe, or for the console to call.',
  );
}
