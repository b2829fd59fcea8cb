import { type Command, Option } from 'commander';
import { DATE_ORDERS } from '../files/dates.js';
import { DECIMAL_MARKS } from '../files/numbers.js';

const HELP = `
A table has a row for each order line, with a sku or a name, a qty, and a price
or a lineTotal. Exports of Shopify, WooCommerce, Etsy, Amazon, eBay and Square
need no flags.
Rows that share a reference are one order. docs/files.md lists the members.

Examples:
  ordergate check orders.csv --policy strict.yaml
  ordergate check orders.csv --propose policy.yaml
  ordergate check exports/ --map qty=Menge --map shippingAddress.zip=PLZ

Exit code: 0 if every order is accepted, 1 if some are not, 2 if it could not run.
With --propose it is 0 once the policy is written.`;

const repeatable = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function describeCheck(command: Command): Command {
  return command
    .description('judge a file of orders, with no server and no database')
    .argument('<file...>', 'CSV, TSV, xlsx, JSON or JSON Lines; a folder of them; - for stdin')
    .option('--policy <file>', 'a YAML or JSON policy, instead of the default')
    .option('--catalog <file>', 'products, prices and stock, in any form that the import reads')
    .option('--map <member=Column>', 'the column that holds a member (repeatable)', repeatable)
    .option('--set <member=value>', 'a value for rows that have none (repeatable)', repeatable)
    .option('--skip <Handler>', 'leave a handler out (repeatable)', repeatable)
    .option('--propose <file>', 'write a YAML policy that fits these orders')
    .option('--review-rate <percent>', 'the share of good orders that it may hold (default: 1%)')
    .option('--json', 'print the report as JSON')
    .option('--out <file>', "write each order's verdict as CSV")
    .addOption(new Option('--decimal <mark>', 'settles 1,234').choices(DECIMAL_MARKS))
    .addOption(new Option('--dates <order>', 'settles 01/02/2024').choices(DATE_ORDERS))
    .option('--charset <name>', 'for a code page other than Windows-1252')
    .addHelpText('after', HELP);
}
