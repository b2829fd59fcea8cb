import { Module } from '@nestjs/common';
import { DecisionsService } from './decisions.service.js';
import { Retention } from './retention.js';

@Module({ providers: [DecisionsService, Retention], exports: [DecisionsService] })
export class DecisionsModule {}
