import type { Lesson } from '../study.js';
import { learnCurrencies } from './currencies.js';
import { learnAddresses, learnCatalog, learnRepeatedLines } from './habits.js';
import { learnAmounts, learnQuantity } from './limits.js';
import { learnFreeOrders, learnMethods } from './payments.js';
import { learnVelocity } from './velocity.js';

/** In this order: amounts follow the currencies, and each lesson sees what those before it stop. */
export const LESSONS: Lesson[] = [
  learnCurrencies,
  learnMethods,
  learnFreeOrders,
  learnRepeatedLines,
  learnCatalog,
  learnAddresses,
  learnQuantity,
  learnAmounts,
  learnVelocity,
];
