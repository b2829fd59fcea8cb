import { Module } from '@nestjs/common';
import { PolicyReader } from './policy-reader.js';
import { PolicyWarnings } from './policy-warnings.js';
import { PolicyService } from './policy.service.js';

@Module({
  providers: [PolicyReader, PolicyService, PolicyWarnings],
  exports: [PolicyReader, PolicyService],
})
export class PolicyModule {}
