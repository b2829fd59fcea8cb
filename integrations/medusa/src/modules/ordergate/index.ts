import { Module } from '@medusajs/framework/utils';
import { ORDERGATE, OrdergateService } from './service.js';

export default Module(ORDERGATE, { service: OrdergateService });
