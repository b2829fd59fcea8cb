import * as typeorm from 'typeorm';
import { MetadataArgsStorage } from 'typeorm/metadata-args/MetadataArgsStorage.js';
import { EntityMetadataBuilder } from 'typeorm/metadata-builder/EntityMetadataBuilder.js';

// All copies of TypeORM in a process share one global store of entities, which the first to ask
// creates. A host application's older copy crashes on the store that ours would make, and would
// find our tables in it. So our entities have a store of their own, and the global one is left alone.

type Classes = (new () => object)[];

const GLOBAL_STORE = 'typeormMetadataArgsStorage';
const ownStore = new MetadataArgsStorage();

export const Entity = inOwnStore(typeorm.Entity);
export const Column = inOwnStore(typeorm.Column);
export const PrimaryColumn = inOwnStore(typeorm.PrimaryColumn);

/** Takes its `entities` and `migrations` as lists of classes. */
export class OwnDataSource extends typeorm.DataSource {
  protected override buildMetadatas(): Promise<void> {
    const { entities = [], migrations = [] } = this.options as {
      entities?: Classes;
      migrations?: Classes;
    };
    const entityMetadatas = new EntityMetadataBuilder(this, ownStore).build(entities);
    Object.assign(this, {
      entityMetadatas,
      entityMetadatasMap: new Map(entityMetadatas.map((entity) => [entity.target, entity])),
      migrations: migrations.map((Migration) => new Migration()),
    });
    return Promise.resolve();
  }
}

function inOwnStore<Decorator>(decorator: Decorator): Decorator {
  const create = decorator as (...options: unknown[]) => (...target: unknown[]) => void;
  return ((...options: unknown[]) =>
    (...target: unknown[]) => {
      const hostStore: unknown = Reflect.get(globalThis, GLOBAL_STORE);
      Reflect.set(globalThis, GLOBAL_STORE, ownStore);
      try {
        create(...options)(...target);
      } finally {
        Reflect.set(globalThis, GLOBAL_STORE, hostStore);
      }
    }) as Decorator;
}
