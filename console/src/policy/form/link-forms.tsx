import type { ComponentType, VNode } from 'preact';
import { hasMembers, textOf, type Path } from '../../api/pointer';
import { FlagSetting, Marks, NumberSetting } from './controls';
import { COUNTRIES, countryCode } from './countries';
import { useDraft, type Change } from './draft';
import { ListSetting } from './list-setting';
import { VelocityRules } from './velocity-rules';

interface Props {
  /** Where the link's options are. */
  options: Path;
}
export type LinkForm = ComponentType<Props>;

/** By handler. */
export const LINK_FORMS: Record<string, { title: string; Form: LinkForm }> = {
  InventoryCheck: { title: 'Products', Form: Inventory },
  PaymentValidation: { title: 'Payment', Form: Payment },
  FraudDetection: { title: 'Fraud', Form: Fraud },
  AddressValidation: { title: 'Shipping', Form: Shipping },
};

/** For a list where no entry means any. */
const orNull =
  (path: Path) =>
  (list: string[]): Change[] => [[path, list.length > 0 ? list : null]];

function Inventory({ options }: Props): VNode {
  const [most, tolerance] = [
    [...options, 'maxQuantity'],
    [...options, 'priceTolerance'],
  ];
  return (
    <>
      <div class="fields">
        <NumberSetting label="Most of one product in an order" path={most} blank="No limit" />
        <NumberSetting label="A price may be off by, in cents" path={tolerance} />
      </div>
      <Marks at={[most, tolerance]} />
    </>
  );
}

function Payment({ options }: Props): VNode {
  const [methods, tolerance] = [
    [...options, 'methods'],
    [...options, 'totalTolerance'],
  ];
  return (
    <>
      <ListSetting
        label="Payment methods"
        path={methods}
        blank={useDraft().get(methods) === null ? 'Any method' : 'No method'}
        spell={(typed) => typed.toLowerCase()}
        changesOf={orNull(methods)}
      />
      <div class="fields">
        <NumberSetting label="A total may be off by, in cents" path={tolerance} />
        <FlagSetting label="Take free orders" path={[...options, 'allowFree']} />
      </div>
      <Marks at={[tolerance]} />
    </>
  );
}

function Fraud({ options }: Props): VNode {
  const draft = useDraft();
  const limits = [...options, 'maxAmount'];
  const currencies = draft.list(['currencies']).map(textOf);
  // With no limit in any currency there is no map yet, and a new one must name them all.
  const limitOf = (currency: string, limit: number | null): Change =>
    hasMembers(draft.get(limits))
      ? [[...limits, currency], limit]
      : [
          limits,
          Object.fromEntries(currencies.map((each) => [each, each === currency ? limit : null])),
        ];
  return (
    <>
      <div class="fields">
        {currencies.map((currency) => (
          <NumberSetting
            key={currency}
            label={`Highest total in ${currency}`}
            path={[...limits, currency]}
            blank="No limit"
            changeOf={(limit) => limitOf(currency, limit)}
          />
        ))}
      </div>
      <Marks at={[limits]} />
      <ListSetting
        label="Blocked countries"
        path={[...options, 'blockedCountries']}
        blank="None"
        known={COUNTRIES}
        spell={countryCode}
      />
      <VelocityRules path={[...options, 'velocity']} />
    </>
  );
}

function Shipping({ options }: Props): VNode {
  const path = [...options, 'countries'];
  return (
    <ListSetting
      label="Ship only to"
      path={path}
      blank="Every country"
      known={COUNTRIES}
      spell={countryCode}
      changesOf={orNull(path)}
    />
  );
}
