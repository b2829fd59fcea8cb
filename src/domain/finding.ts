export const SEVERITIES = ['reject', 'review', 'warn', 'ignore'] as const;
export type Severity = (typeof SEVERITIES)[number];

/** What a handler returns for one thing that is wrong with an order. */
export interface Issue {
  /** Stable and dotted, such as `address.zip_invalid`. */
  code: string;
  detail: string;
  /** A JSON Pointer into the order, such as `#/items/0/qty`. The whole order if absent. */
  pointer?: string;
  suggestion?: string;
  /** Set only where one rule of the handler has a severity of its own. */
  severity?: Severity;
  /** Whether `detail` is fit for the shopper. If absent, as its code declares, or else false. */
  public?: boolean;
}

/** An issue as the caller sees it: with its handler and the severity that the policy gives it. */
export interface Finding extends Issue {
  severity: Exclude<Severity, 'ignore'>;
  handlerName: string;
  pointer: string;
  public: boolean;
}
