import { Get, Post } from '@nestjs/common';
import { BODY_PROBLEMS } from '../http/body.js';
import { ApiController, CurrentCaller, Route } from '../http/decorators.js';
import type { Caller } from '../http/exchange.js';
import { IdParam, ValidBody } from '../http/validation/parameters.js';
import { ProposalDto, StartProposalDto } from './proposal.dto.js';
import { ProposalsService } from './proposals.service.js';

@ApiController('policy/proposals', 'Policy')
export class ProposalsController {
  constructor(private readonly proposals: ProposalsService) {}

  @Post()
  @Route({
    summary: 'Propose a policy that fits the stored decisions',
    description: 'It starts from the live policy, runs in the background, and publishes nothing.',
    roles: [],
    status: 202,
    answers: ProposalDto,
    problems: [...BODY_PROBLEMS, 'invalid-policy'],
  })
  startProposal(
    @ValidBody(StartProposalDto, { required: false }) request: StartProposalDto,
    @CurrentCaller() { name }: Caller,
  ): Promise<ProposalDto> {
    return this.proposals.start(request, name);
  }

  @Get(':id')
  @Route({
    summary: 'Read a proposal, with its evidence and its backtest',
    roles: ['reviewer'],
    answers: ProposalDto,
    problems: ['not-found'],
  })
  getProposal(@IdParam() id: string): Promise<ProposalDto> {
    return this.proposals.find(id);
  }
}
