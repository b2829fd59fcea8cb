import { Injectable } from '@nestjs/common';
import { Database } from '../database/database.js';
import { paginate } from '../database/pagination.js';
import { visiblePart } from '../domain/address/text.js';
import type { ListName } from '../domain/facts.js';
import { UnreadableInput } from '../domain/fault.js';
import { newId } from '../domain/id.js';
import { Problem } from '../domain/problem.js';
import { toMoment } from '../http/period.dto.js';
import type {
  AddListEntryDto,
  ListEntryDto,
  ListEntryPageDto,
  ListQueryDto,
} from './list-entry.dto.js';
import { ListEntry } from './list-entry.entity.js';
import { entryKey } from './list-keys.js';

/** Keeps the block and allow lists. Orders read them from the table, so a change holds at once. */
@Injectable()
export class ListsService {
  constructor(private readonly database: Database) {}

  list(list: ListName, { kind, ...page }: ListQueryDto): Promise<ListEntryPageDto> {
    const query = this.database.getRepository(ListEntry).createQueryBuilder('e').where({ list });
    if (kind) query.andWhere({ kind });
    return paginate(query, ['id'], 'DESC', page, toDto);
  }

  /** Listing a value again renews its entry, so that one deletion is always enough. */
  async add(list: ListName, given: AddListEntryDto, author: string): Promise<ListEntryDto> {
    const { kind, note = null, expiresAt } = given;
    if (list === 'allow' && kind === 'emailDomain') {
      const detail = 'A domain can only be blocked, since a shopper can type any address.';
      throw new UnreadableInput([{ pointer: '#/kind', detail }]);
    }
    const value = visiblePart(String(given.value));
    const entry: ListEntry = {
      id: newId(),
      list,
      kind,
      value,
      ...entryKey(kind, value),
      note,
      author,
      createdAt: new Date(),
      expiresAt: expiresAt ? toMoment(expiresAt) : null,
    };
    const inserted = await this.database
      .createQueryBuilder()
      .insert()
      .into(ListEntry)
      .values(entry)
      .orUpdate(['value', 'note', 'author', 'created_at', 'expires_at'], ['key', 'list'])
      .returning('id')
      .execute();
    const [{ id }] = inserted.raw as [{ id: string }];
    return toDto({ ...entry, id });
  }

  async remove(list: ListName, id: string): Promise<void> {
    const { affected } = await this.database.manager.delete(ListEntry, { list, id });
    if (!affected) throw new Problem('not-found', `The ${list} list has no entry with this id.`);
  }
}

function toDto({ key, network, ...entry }: ListEntry): ListEntryDto {
  return entry;
}
