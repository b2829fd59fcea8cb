import type { VNode } from 'preact';
import type { Address, Order } from '../api/types';
import { Card } from '../ui/page';
import { Facts } from '../ui/facts';
import { formatMoment } from '../ui/format';
import { cardOf } from './wording';

/** Who ordered, how they pay and where it goes. */
export function PartyCards({ order }: { order: Order }): VNode {
  const { customer = {}, payment = {}, metadata = {} } = order;
  const { expMonth, expYear } = payment;
  return (
    <div class="tiles">
      <Card title="Customer">
        <Facts
          of={[
            ['E-mail', customer.email],
            ['Phone', customer.phone],
            ['Account', customer.id],
            ['Account opened', customer.createdAt && formatMoment(customer.createdAt)],
            ['Group', customer.group],
            ['IP address', customer.ipUnreadable ? 'Unreadable' : customer.ip],
            ['Device', customer.deviceId],
          ]}
        />
      </Card>
      <Card title="Payment">
        <Facts
          of={[
            ['Method', order.paymentMethod],
            ['To be paid within', order.payWithin],
            ['Card', cardOf(order)],
            ['Expires', joined([expMonth, expYear], '/')],
            ['Fingerprint', payment.fingerprint],
            ['IBAN', payment.iban],
            ['Address check', payment.avsResult],
            ['Code check', payment.cvvResult],
          ]}
        />
      </Card>
      <Card title="Addresses">
        <Facts
          of={[
            ['Shipping', order.requiresShipping ? label(order.shippingAddress) : 'Not shipped'],
            ['Billing', label(order.billingAddress)],
          ]}
        />
      </Card>
      {Object.keys(metadata).length > 0 && (
        <Card title="Metadata">
          <Facts of={Object.entries(metadata)} />
        </Card>
      )}
    </div>
  );
}

function label(address: Address = {}): string {
  const { name, company, street, street2, city, region, zip, country, phone } = address;
  const area = joined([city, region, zip, country], ', ');
  return joined([name, company, street, street2, area, phone], '\n');
}

function joined(parts: (string | number | undefined)[], separator: string): string {
  return parts.filter(Boolean).join(separator);
}
