import { completeCartWorkflow, createOrderFulfillmentWorkflow } from '@medusajs/medusa/core-flows';
import { gateCart, gateFulfillment, reportDecline } from 'ordergate-medusa';

completeCartWorkflow.hooks.validate(gateCart, reportDecline);
createOrderFulfillmentWorkflow.hooks.fulfillmentCreated(gateFulfillment);
