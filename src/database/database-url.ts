import pg from 'pg';

const TLS_PARAMETERS = ['sslmode', 'sslrootcert', 'sslcert', 'sslkey', 'sslpassword'] as const;

export type TlsParameters = Partial<Record<(typeof TLS_PARAMETERS)[number], string>>;

// `ssl` is the older spelling, which JDBC and pg still hand out.
const MODES_OF_SSL: Record<string, string> = {
  true: 'require',
  1: 'require',
  false: 'disable',
  0: 'disable',
};

/**
 * Parts a URL into what pg reads as psql does, and the parameters of TLS, which it does not.
 * @throws Error whose message repeats nothing of the URL
 */
export function readDatabaseUrl(url: string): {
  config: pg.ClientConfig;
  tls: TlsParameters;
  isSocket: boolean;
} {
  // psql takes these two in a password as they stand.
  const escaped = url.replace(
    /^(\w+:\/\/[^/?:]*:)([^/]*)(?=@)/,
    (_, user: string, password: string) =>
      user.concat(password.replace(/[#?]/g, encodeURIComponent)),
  );
  const [, address, query] = /^([^?]*)\??(.*)$/s.exec(escaped) ?? [];
  const parameters = new URLSearchParams(query);
  const take = (name: string): string | undefined => {
    const value = parameters.getAll(name).at(-1);
    parameters.delete(name);
    return value || undefined;
  };
  const tls: TlsParameters = Object.fromEntries(TLS_PARAMETERS.map((name) => [name, take(name)]));
  const ssl = take('ssl');
  if (ssl) tls.sslmode ??= MODES_OF_SSL[ssl] ?? ssl;
  const enableChannelBinding = (take('channel_binding') ?? 'disable') !== 'disable';
  const rest = parameters.toString();
  const config = { connectionString: rest ? `${address}?${rest}` : address, enableChannelBinding };
  try {
    return { config, tls, isSocket: new pg.Client({ ...config, ssl: true }).host.startsWith('/') };
  } catch {
    throw new Error(
      'its URL cannot be read. Write postgres://user:password@host:5432/database, with one host, and with a / or % in the password as %2F or %25.',
    );
  }
}
