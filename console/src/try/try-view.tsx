import { keepPreviousData, useQuery } from '@tanstack/preact-query';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useResource } from '../api/queries';
import type { Page, Product } from '../api/types';
import { Segments } from '../ui/form';
import { useSettled, useTabState } from '../ui/hooks';
import { Loaded } from '../ui/loaded';
import { PageHead } from '../ui/page';
import { Chain } from './chain';
import { parseDraft } from './draft';
import { exampleOrder, EXAMPLES, type Example } from './examples';
import { OrderForm } from './order-form';
import { OrderJson } from './order-json';
import { tryOrder } from './trial';

const MODES = { form: 'Form', json: 'JSON' };

export function TryView(): VNode {
  const products = useResource<Page<Product>>('/products', { query: { limit: '100' } });
  return (
    <>
      <PageHead
        title="Try an order"
        about="Every link of the chain checks the order, so one answer names every fault. Change anything: nothing is stored."
      />
      <Loaded from={products}>{({ data }) => <Bench products={data} />}</Loaded>
    </>
  );
}

function Bench({ products }: { products: Product[] }): VNode {
  const [example, setExample] = useState<Example>('faulty');
  const [edited, setEdited] = useTabState<string>('order');
  const text = edited ?? exampleOrder(example, products);
  const order = parseDraft(text);
  const [mode, setMode] = useState<keyof typeof MODES>(order ? 'form' : 'json');

  const settled = useSettled(text);
  const trial = useQuery({
    queryKey: ['trial', settled],
    queryFn: () => tryOrder(settled),
    placeholderData: keepPreviousData,
    structuralSharing: false,
    gcTime: 0,
  });
  const remarks = trial.data?.remarks ?? [];

  function start(chosen: Example): void {
    setExample(chosen);
    setEdited(null);
  }
  return (
    <>
      <div class="spread">
        <Segments<Example>
          label="Examples"
          options={EXAMPLES}
          value={edited === null ? example : null}
          onChange={start}
        />
        <Segments
          label="Edit as"
          options={MODES}
          value={order ? mode : 'json'}
          onChange={setMode}
        />
      </div>
      <Loaded from={trial}>{(result) => <Chain trial={result} />}</Loaded>
      {order && mode === 'form' ? (
        <OrderForm order={order} remarks={remarks} onChange={setEdited} />
      ) : (
        <OrderJson text={text} remarks={remarks} onChange={setEdited} />
      )}
    </>
  );
}
