import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { apiKey, SERVICE } from '../api/client';
import { useResource } from '../api/queries';
import type { Page, Product } from '../api/types';
import { hrefOf } from '../shell/route';
import { useCaller } from '../shell/session';
import { exampleOrder } from '../try/examples';
import { Loaded } from '../ui/loaded';
import { Card } from '../ui/page';

const ADDRESS = location.origin + SERVICE;
const PLATFORMS = { Shopify: 'shopify', WooCommerce: 'woocommerce' };

export function StartCards(): VNode {
  const isAdmin = useCaller().role === 'admin';
  const products = useResource<Page<Product>>('/products', { query: { limit: '100' } });
  return (
    <Loaded from={products}>
      {({ data }) => (
        <div class="columns start">
          <Card title="Send your first order">
            <p class="muted">
              Your checkout posts each order to the service. This does the same from a terminal
              {data.length > 0 ? '.' : ', and is rejected until the catalogue has its product.'}
            </p>
            <Command text={commandFor(data)} />
            {isAdmin && (
              <a href={hrefOf({ view: 'try' })}>Or try an order here, without storing it</a>
            )}
          </Card>
          <div class="stack">
            <Card title="Import your catalogue">
              <p class="muted">
                Orders are checked against your products, prices and stock. A spreadsheet or your
                shop's export will do.
              </p>
              {isAdmin ? (
                <a href={hrefOf({ view: 'catalogue' })}>Import a catalogue</a>
              ) : (
                <p>Importing takes an admin key.</p>
              )}
            </Card>
            <Card title="Connect a shop">
              <p class="muted">
                Give the service the shop's webhook secret, and point the shop's order webhooks
                here.
              </p>
              <dl class="facts">
                {Object.entries(PLATFORMS).map(([name, path]) => (
                  <div key={name}>
                    <dt>
                      {name}, with <code>{path.toUpperCase()}_WEBHOOK_SECRET</code>
                    </dt>
                    <dd>
                      <code>{`${ADDRESS}/platforms/${path}`}</code>
                    </dd>
                  </div>
                ))}
              </dl>
            </Card>
          </div>
        </div>
      )}
    </Loaded>
  );
}

function commandFor(products: Product[]): string {
  const members = Object.entries(JSON.parse(exampleOrder('good', products)) as object);
  const oneLine = (value: unknown): string => JSON.stringify(value, null, 1).replace(/\n */g, ' ');
  const lines = members.map(([name, value]) => `  "${name}": ${oneLine(value)}`);
  // A product's name must not end the shell's quotes.
  const body = `{\n${lines.join(',\n')}\n}`.replaceAll("'", '\\u0027');
  const key = apiKey.get() ? ` -H "Authorization: Bearer $ORDERGATE_KEY"` : '';
  return `curl ${ADDRESS}/orders${key} \\\n  -H 'Content-Type: application/json' -d '${body}'`;
}

function Command({ text }: { text: string }): VNode {
  const code = useRef<HTMLPreElement>(null);
  const [caption, setCaption] = useState('Copy');
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setCaption('Copied');
    } catch {
      // A page that is not served over HTTPS has no clipboard.
      getSelection()?.selectAllChildren(code.current!);
      setCaption('Selected');
    }
  }
  return (
    <div class="command">
      <pre ref={code}>{text}</pre>
      <button class="slim" aria-live="polite" onClick={() => void copy()}>
        {caption}
      </button>
    </div>
  );
}
