import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { CatalogModule } from '../catalog/catalog.module.js';
import { CoreModule } from '../config/core.module.js';
import { readEnvironment } from '../config/environment.js';
import { Database } from '../database/database.js';
import { DatabaseModule } from '../database/database.module.js';
import { ENTITIES } from '../ordergate.module.js';

// Opening the database migrates it; the catalogue brings its samples if that creates it.
@Module({
  imports: [
    CoreModule.register({ useFactory: readEnvironment }),
    DatabaseModule.register(ENTITIES),
    CatalogModule,
  ],
})
class MigrateModule {}

export async function migrate(): Promise<void> {
  const app = await NestFactory.createApplicationContext(MigrateModule, {
    logger: false,
    abortOnError: false,
  });
  const { migrated } = app.get(Database);
  await app.close();
  console.log(
    migrated.length > 0 ? `Applied ${migrated.join(', ')}.` : 'The database is up to date.',
  );
}
