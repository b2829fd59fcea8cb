import { z } from 'zod';
import { apiKeys, type ApiKey } from './api-keys.js';
import { StartupError } from './startup-error.js';

const wholeNumber = (min: number, max: number): z.ZodType<number, string> => {
  const error = `must be a whole number from ${min} to ${max}`;
  return z
    .string()
    .regex(/^\d+$/, error)
    .transform(Number)
    .refine((value) => value >= min && value <= max, error);
};

const httpUrl = z
  .url({ protocol: /^https?$/, error: 'must be an http or https URL' })
  .transform((text) => new URL(text));

const signingSecret = z
  .string()
  .regex(
    /^(whsec_)?(?=.{32})([A-Za-z0-9+/]{4})*([A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$/,
    'must be 24 bytes or more in base64, such as whsec_$(openssl rand -base64 32)',
  );

const signingSecrets = z
  .string()
  .transform((text) => text.split(',').flatMap((secret) => secret.trim() || []))
  .pipe(z.array(signingSecret).min(1, 'must name a secret'));

const namedUrls = z
  .string()
  .transform((text) => text.split(',').map((pair) => /^\s*([\w-]+)=(.*?)\s*$/.exec(pair)?.slice(1)))
  .pipe(z.array(z.tuple([z.string(), httpUrl], 'must be name=url pairs, separated by commas')))
  .refine((pairs) => new Map(pairs).size === pairs.length, 'names an endpoint twice')
  .transform((pairs) => new Map(pairs));

const LOG_LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'] as const;

const schema = z.object({
  HOST: z.string().default('127.0.0.1'),
  PORT: wholeNumber(0, 65535).default(3000),
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, 'must look like postgres://user:password@host:5432/database')
    .optional(),
  DATA_DIR: z.string().optional(),
  POSTGRES_BIN: z.string().optional(),
  SAMPLE_DATA: z.stringbool('must be true or false').optional(),
  API_KEYS: apiKeys.default([]),
  POLICY_FILE: z.string().optional(),
  POSTCODE_FILES: z
    .string()
    .transform((text) => text.split(',').flatMap((path) => path.trim() || []))
    .default([]),
  RATE_LIMIT: wholeNumber(0, 10_000_000).default(5000),
  RETENTION_DAYS: wholeNumber(1, 36_500).default(90),
  ORDER_RETENTION_DAYS: wholeNumber(1, 36_500).optional(),
  WEBHOOK_URL: httpUrl.optional(),
  WEBHOOK_SECRET: signingSecrets.optional(),
  REMOTE_CHECKS: namedUrls.optional(),
  REMOTE_CHECK_SECRET: signingSecrets.optional(),
  SHOPIFY_WEBHOOK_SECRET: z.string().optional(),
  WOOCOMMERCE_WEBHOOK_SECRET: z.string().optional(),
  STRIPE_SECRET_KEY: z.string().optional(),
  STRIPE_API_URL: httpUrl.optional(),
  LOG_LEVEL: z
    .string()
    .toLowerCase()
    .pipe(z.enum(LOG_LEVELS, `must be one of ${LOG_LEVELS.join(', ')}`))
    .default('info'),
  NODE_ENV: z.string().optional(),
});

/** Settings by the names of their environment variables. */
export type SettingValues = Partial<
  Record<keyof z.input<typeof schema> | `REMOTE_CHECK_SECRET_${string}`, string | number | boolean>
>;

/** Somewhere that we post to, and the keys that sign what it is sent. */
export interface Endpoint {
  url: URL;
  secrets: string[];
}

/** The service's settings, checked. A message about a bad one never repeats its value. */
export class Settings {
  readonly host: string;
  readonly port: number;
  readonly databaseUrl?: string;
  readonly dataDir?: string;
  readonly postgresBin?: string;
  readonly sampleData: boolean;
  readonly apiKeys: ApiKey[];
  readonly policyFile?: string;
  readonly postcodeFiles: string[];
  readonly rateLimit: number;
  readonly retentionDays: number;
  readonly orderRetentionDays?: number;
  readonly webhook?: Endpoint;
  readonly remoteChecks = new Map<string, Endpoint>();
  readonly platformSecrets: { shopify?: string; woocommerce?: string };
  readonly stripe?: { secretKey: string; apiUrl?: URL };
  readonly logLevel: string;
  readonly isProduction: boolean;

  constructor(values: SettingValues) {
    const env = parse(schema, values);
    this.host = env.HOST;
    this.port = env.PORT;
    this.databaseUrl = env.DATABASE_URL;
    this.dataDir = env.DATA_DIR;
    this.postgresBin = env.POSTGRES_BIN;
    this.sampleData = env.SAMPLE_DATA ?? env.NODE_ENV !== 'production';
    this.apiKeys = env.API_KEYS;
    this.policyFile = env.POLICY_FILE;
    this.postcodeFiles = env.POSTCODE_FILES;
    this.rateLimit = env.RATE_LIMIT;
    this.retentionDays = env.RETENTION_DAYS;
    this.orderRetentionDays = env.ORDER_RETENTION_DAYS;
    this.platformSecrets = {
      shopify: env.SHOPIFY_WEBHOOK_SECRET,
      woocommerce: env.WOOCOMMERCE_WEBHOOK_SECRET,
    };
    this.logLevel = env.LOG_LEVEL;
    this.isProduction = env.NODE_ENV === 'production';
    if (env.STRIPE_SECRET_KEY) {
      this.stripe = { secretKey: env.STRIPE_SECRET_KEY, apiUrl: env.STRIPE_API_URL };
    }
    if (env.WEBHOOK_URL) {
      if (!env.WEBHOOK_SECRET)
        throw new StartupError('WEBHOOK_SECRET must be set with WEBHOOK_URL.');
      this.webhook = { url: env.WEBHOOK_URL, secrets: env.WEBHOOK_SECRET };
    }
    for (const [name, url] of env.REMOTE_CHECKS ?? []) {
      const setting = ownSecretSetting(name);
      const own = parse(z.object({ [setting]: signingSecrets.optional() }), values)[setting];
      const secrets = own ?? env.REMOTE_CHECK_SECRET ?? env.WEBHOOK_SECRET;
      if (!secrets)
        throw new StartupError(`REMOTE_CHECK_SECRET or ${setting} must be set with REMOTE_CHECKS.`);
      this.remoteChecks.set(name, { url, secrets });
    }
  }
}

export function ownSecretSetting(endpoint: string): string {
  return `REMOTE_CHECK_SECRET_${endpoint.toUpperCase().replaceAll('-', '_')}`;
}

function parse<Parsed>(shape: z.ZodType<Parsed>, values: SettingValues): Parsed {
  const given = Object.entries(values)
    .map(([name, value]) => [name, String(value ?? '').trim()])
    .filter(([, value]) => value !== '');
  const { data, error } = shape.safeParse(Object.fromEntries(given));
  if (!error) return data;
  const [issue] = error.issues;
  throw new StartupError(`${String(issue?.path[0])} ${issue?.message}.`);
}
