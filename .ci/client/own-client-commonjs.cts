import { OrdergateClient } from 'ordergate/client';

void new OrdergateClient({ url: process.argv[2] }).validate({}).then(({ outcome }) => {
  if (outcome !== 'rejected') throw new Error(`An empty order is ${outcome}.`);
  console.log('ordergate/client works from CommonJS.');
});
