import { Post } from '@nestjs/common';
import { ApiBody, ApiConsumes } from '@nestjs/swagger';
import { Problem } from '../../domain/problem.js';
import { BODY_PROBLEMS, contentTypeOf, MIB, readBytes } from '../../http/body.js';
import { ApiController, Route } from '../../http/decorators.js';
import type { Request } from '../../http/exchange.js';
import { FromRequest, ValidQuery } from '../../http/validation/parameters.js';
import { CatalogImportService } from './catalog-import.service.js';
import { ImportQueryDto, ImportResultDto } from './import.dto.js';

const FILE_LIMIT = 50 * MIB;
const XLSX = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

interface Upload {
  bytes: Buffer;
  charset?: string;
}

async function readUpload(request: Request): Promise<Upload> {
  const { mediaType, charset } = contentTypeOf(request);
  if (mediaType.startsWith('multipart/')) {
    const detail =
      'Send the file itself as the body, not a form: with curl, --data-binary @FILE and "Content-Type: text/csv".';
    throw new Problem('unsupported-media-type', detail);
  }
  return { bytes: await readBytes(request, FILE_LIMIT), charset };
}

function FileBody(): ParameterDecorator {
  return FromRequest(
    readUpload,
    ApiConsumes('text/csv', 'text/tab-separated-values', XLSX, 'application/json'),
    ApiBody({
      description: 'The file, up to 50 MiB. Its format is told from its content.',
      schema: { type: 'string', format: 'binary' },
    }),
  );
}

@ApiController('products', 'Products')
export class CatalogImportController {
  constructor(private readonly imports: CatalogImportService) {}

  @Post('import')
  @Route({
    summary: 'Import a catalogue file',
    description:
      'Reads CSV, TSV, xlsx and JSON, with the columns `sku, name, stock, price, active, backorder` ' +
      'or as Shopify, WooCommerce, Magento, PrestaShop, BigCommerce and Square export them. ' +
      'It is all or nothing. What the file does not give stays as it was, and so do reservations.',
    roles: [],
    answers: ImportResultDto,
    problems: [...BODY_PROBLEMS, 'invalid-import'],
  })
  importProducts(
    @ValidQuery(ImportQueryDto, { kept: 'dryRun' }) query: ImportQueryDto,
    @FileBody() { bytes, charset }: Upload,
  ): Promise<ImportResultDto> {
    return this.imports.import(bytes, { charset, ...query });
  }
}
