import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import type { Finding } from '../domain/finding.js';
import {
  LINK_STATES,
  OUTCOMES,
  type Decision,
  type LinkResult,
  type Outcome,
} from '../domain/verdict.js';

export class FindingDto implements Finding {
  /** The codes are listed here from the registered handlers when the document is made. */
  @ApiProperty({ example: 'address.zip_invalid' }) code!: string;
  @ApiProperty({ enum: ['reject', 'review', 'warn'] }) severity!: Finding['severity'];
  @ApiProperty({ example: 'AddressValidation' }) handlerName!: string;
  @ApiProperty({ example: '#/shippingAddress/zip' }) pointer!: string;
  @ApiProperty() detail!: string;
  @ApiProperty({ description: 'Whether `detail` is fit for the shopper.' }) public!: boolean;
  @ApiPropertyOptional({ description: 'A likely right value.' }) suggestion?: string;
}

class LinkResultDto implements LinkResult {
  @ApiProperty() handlerName!: string;
  @ApiProperty() valid!: boolean;
  @ApiProperty({ enum: LINK_STATES }) state!: LinkResult['state'];
  @ApiProperty({ type: [String] }) errors!: string[];
}

export class DecisionDto implements Decision {
  @ApiProperty({ format: 'uuid' }) decisionId!: string;
  @ApiProperty({ type: 'integer' }) policyVersion!: number;
  @ApiProperty({ enum: OUTCOMES }) outcome!: Outcome;
  @ApiProperty({ description: 'True exactly when `errors` is empty.' }) isValid!: boolean;
  @ApiProperty({ type: [FindingDto], description: 'Severities `reject` and `review`.' })
  errors!: Finding[];
  @ApiProperty({ type: [FindingDto], description: 'Severity `warn`.' }) warnings!: Finding[];
  @ApiProperty({ type: [LinkResultDto], description: 'One for each link, in chain order.' })
  results!: LinkResult[];
}
