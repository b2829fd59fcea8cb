import type { VNode } from 'preact';
import { linksOf, type Link } from '../orders/links';
import { countOf } from '../ui/format';
import { Icon } from '../ui/icon';
import type { Trial } from './trial';

const PURPOSES: Record<string, string> = {
  InventoryCheck: 'Products, prices and stock',
  PaymentValidation: 'Method, total and card',
  FraudDetection: 'Limits, lists and velocity',
  AddressValidation: 'Postcode, country, contact',
  CustomRules: "The policy's own rules",
};

export function Chain({ trial }: { trial: Trial }): VNode {
  const links = trial.verdict ? linksOf(trial.verdict) : [];
  const { tone, title, about } = outcomeOf(trial);
  return (
    <ol class="chain" aria-label="The chain">
      {links.map((link, index) => (
        <ChainLink key={link.name} link={link} place={index + 1} />
      ))}
      <li class={`outcome ${tone}`}>
        <div role="status">
          <strong>{title}</strong>
          <span>{about}</span>
        </div>
      </li>
    </ol>
  );
}

function ChainLink({ link, place }: { link: Link; place: number }): VNode {
  const { name, tone, icon, caption } = link;
  return (
    <li class={`link ${tone}`}>
      <strong>
        <span class="place">{place}</span> {name}
      </strong>
      <span class="purpose muted small">{PURPOSES[name]}</span>
      <span class="state">
        <Icon name={icon} /> {caption}
      </span>
    </li>
  );
}

function outcomeOf({ verdict, isUndecided }: Trial): Record<'tone' | 'title' | 'about', string> {
  if (!verdict) {
    return { tone: 'bad', title: 'Unreadable', about: 'Mend what is marked, and the chain runs' };
  }
  if (isUndecided) return { tone: 'held', title: 'Undecided', about: 'A link is unavailable' };
  return {
    accepted: { tone: 'good', title: 'Accepted', about: 'Its stock would be reserved' },
    review: { tone: 'held', title: 'Review', about: 'A reviewer would decide' },
    rejected: {
      tone: 'bad',
      title: 'Rejected',
      about: `${countOf(verdict.errors.length, 'fault')} in one answer`,
    },
  }[verdict.outcome];
}
