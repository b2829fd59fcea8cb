import type { ComponentType } from 'preact';
import type { Role } from '../api/types';
import { ReviewView } from '../review/review-view';
import type { IconName } from '../ui/icon';
import type { Route } from './route';
import { mayActAs } from './session';

export interface View {
  name: string;
  title: string;
  icon: IconName;
  /** Besides `admin`. */
  roles: Role[];
  load(): Promise<ComponentType<Route>>;
}

/** All but the review queue are fetched when opened. */
const VIEWS: View[] = [
  {
    name: 'review',
    title: 'Review queue',
    icon: 'inbox',
    roles: ['reviewer'],
    load: () => Promise.resolve(ReviewView),
  },
  {
    name: 'orders',
    title: 'Orders',
    icon: 'receipt',
    roles: ['checkout', 'reviewer'],
    load: async () => (await import('../orders/orders-view')).OrdersView,
  },
  {
    name: 'decisions',
    title: 'Decisions',
    icon: 'bars',
    roles: ['reviewer'],
    load: async () => (await import('../decisions/decisions-view')).DecisionsView,
  },
  {
    name: 'try',
    title: 'Try an order',
    icon: 'play',
    roles: ['checkout'],
    load: async () => (await import('../try/try-view')).TryView,
  },
  {
    name: 'policy',
    title: 'Policy',
    icon: 'sliders',
    roles: ['reviewer'],
    load: async () => (await import('../policy/policy-view')).PolicyView,
  },
  {
    name: 'catalogue',
    title: 'Catalogue',
    icon: 'box',
    roles: ['checkout', 'reviewer'],
    load: async () => (await import('../catalog/catalog-view')).CatalogView,
  },
  {
    name: 'lists',
    title: 'Lists',
    icon: 'ban',
    roles: ['reviewer'],
    load: async () => (await import('../lists/lists-view')).ListsView,
  },
];

export function viewsFor(role: Role): View[] {
  return VIEWS.filter(({ roles }) => mayActAs(role, ...roles));
}

export function openingView(role: Role): View {
  return VIEWS.find(({ name }) => name === (role === 'checkout' ? 'try' : 'review'))!;
}
