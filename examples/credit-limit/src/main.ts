import { NestFactory } from '@nestjs/core';
import { setUpConsole, setUpExplorer } from 'ordergate';
import { AppModule } from './app.module.js';

const app = await NestFactory.create(AppModule, { logger: ['error', 'warn'] });
app.enableShutdownHooks();
setUpConsole(app);
setUpExplorer(app);
await app.listen(process.env.PORT ?? 3000, '127.0.0.1');
console.log(`The shop is listening on ${await app.getUrl()}`);
