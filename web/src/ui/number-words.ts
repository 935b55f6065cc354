const format = (options: Intl.NumberFormatOptions): ((value: number) => string) => {
  const formatter = new Intl.NumberFormat('en-US', { signDisplay: 'negative', ...options });
  return (value) => formatter.format(value).replace('-', '−');
};

const whole = format({ maximumFractionDigits: 0 });

/** A figure as it was entered, such as a draft. */
export const decimal = format({ maximumFractionDigits: 2 });

/** Fine enough that a small correction does not read as no change. */
export const precise = format({ maximumFractionDigits: 6 });

/** Short enough for an axis, such as `12.5K`. */
export const compact = format({ notation: 'compact', maximumSignificantDigits: 4 });

/** No symbol: the currency is the terminal's own, and is not stored. */
export function money(value: number): string {
  return Math.abs(value) < 100 ? decimal(value) : whole(value);
}

/** The standard error of a simulated cost, such as `± 14`. */
export function plusMinus(standardError: number): string {
  return `± ${standardError < 10 ? decimal(standardError) : whole(standardError)}`;
}

export function signedMoney(value: number): string {
  return value >= 0.005 ? `+${money(value)}` : money(value);
}

const tenths = format({ style: 'percent', maximumFractionDigits: 1 });

/** Never rounds to none or to all: a small gap is not a proof, and a likely thing is not certain. */
export function percent(share: number): string {
  if (share > 1e-9 && share < 0.001) return '<0.1%';
  return share < 1 && share > 0.999 ? '>99.9%' : tenths(share);
}

/** A simulated share, whose tenths of a per cent are only noise. */
export function chance(share: number): string {
  if (share > 0 && share < 0.01) return '<1%';
  return share < 1 && share > 0.99 ? '>99%' : `${whole(share * 100)}%`;
}

/** An estimate from fewer calls than this is mostly chance. */
const FEW_CALLS = 20;

/** What an estimate rests on, such as `From 2 past calls, which is few to go by.` */
export function sampleWords(calls: number, carrier?: string | null): string {
  const caution = calls < FEW_CALLS ? ', which is few to go by' : '';
  return `From ${count(calls, 'past call')}${carrier ? ` of ${carrier}` : ''}${caution}.`;
}

/** Such as `1 call` or `3 calls`. */
export function count(amount: number, noun: string): string {
  return `${whole(amount)} ${noun}${amount === 1 ? '' : 's'}`;
}
