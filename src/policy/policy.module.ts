import { Module } from '@nestjs/common';
import { PolicyReader } from './policy-reader.js';
import { PolicyService } from './policy.service.js';

@Module({ providers: [PolicyReader, PolicyService], exports: [PolicyReader, PolicyService] })
export class PolicyModule {}
