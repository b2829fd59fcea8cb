import { AppModule } from './app.module.js';
import { ValidationPipe } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { setUpConsole, setUpExplorer } from 'ordergate';

async function bootstrap(): Promise<void> {
  const app = await NestFactory.create(AppModule, { logger: ['error', 'warn'] });
  app.enableShutdownHooks().setGlobalPrefix('api').useGlobalPipes(new ValidationPipe());
  setUpExplorer(app);
  setUpConsole(app);
  await app.listen(0, '127.0.0.1');
  console.log(`The shop is listening on ${await app.getUrl()}/api`);
}

void bootstrap();
