import { Delete, Get, Post } from '@nestjs/common';
import { ApiParam } from '@nestjs/swagger';
import { LISTS, type ListName } from '../domain/facts.js';
import { Problem } from '../domain/problem.js';
import { BODY_PROBLEMS } from '../http/body.js';
import { ApiController, CurrentCaller, Route } from '../http/decorators.js';
import type { Caller } from '../http/exchange.js';
import { FromRequest, IdParam, ValidBody, ValidQuery } from '../http/validation/parameters.js';
import { AddListEntryDto, ListEntryDto, ListEntryPageDto, ListQueryDto } from './list-entry.dto.js';
import { ListsService } from './lists.service.js';

const ListParam = (): ParameterDecorator =>
  FromRequest(
    ({ params }) => {
      const list = LISTS.find((name) => name === params.list);
      if (!list) throw new Problem('not-found', 'The lists are "block" and "allow".');
      return list;
    },
    ApiParam({ name: 'list', enum: LISTS }),
  );

@ApiController('lists/:list', 'Lists')
export class ListsController {
  constructor(private readonly lists: ListsService) {}

  @Get()
  @Route({
    summary: "List a list's entries, newest first",
    roles: ['reviewer'],
    answers: ListEntryPageDto,
    problems: ['invalid-request', 'not-found'],
  })
  listEntries(
    @ListParam() list: ListName,
    @ValidQuery(ListQueryDto) query: ListQueryDto,
  ): Promise<ListEntryPageDto> {
    return this.lists.list(list, query);
  }

  @Post()
  @Route({
    summary: 'Block or allow a value',
    description:
      'An allow entry lifts the velocity rules of its own kind; one for a customer lifts all velocity and amount findings. None lifts a block.',
    roles: ['reviewer'],
    status: 201,
    answers: ListEntryDto,
    problems: [...BODY_PROBLEMS, 'not-found'],
  })
  addEntry(
    @ListParam() list: ListName,
    @ValidBody(AddListEntryDto) entry: AddListEntryDto,
    @CurrentCaller() { name }: Caller,
  ): Promise<ListEntryDto> {
    return this.lists.add(list, entry, name);
  }

  @Delete(':id')
  @Route({ summary: 'Delete an entry', roles: ['reviewer'], status: 204, problems: ['not-found'] })
  deleteEntry(@ListParam() list: ListName, @IdParam() id: string): Promise<void> {
    return this.lists.remove(list, id);
  }
}
