import { Injectable } from '@nestjs/common';

export interface Credit {
  left: string;
  currency: string;
}

/** The shop's ledger. A real one would ask its database or its accounting system. */
@Injectable()
export class AccountsService {
  private readonly accounts = new Map<string, Credit>([
    ['corner-cafe', { left: '20.00', currency: 'USD' }],
    ['grand-hotel', { left: '5000.00', currency: 'USD' }],
  ]);

  async creditOf(customerId: string): Promise<Credit | null> {
    return this.accounts.get(customerId) ?? null;
  }
}
