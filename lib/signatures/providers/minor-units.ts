/** How many of an amount's digits are decimals, by currency code in upper case. Null where that is not certain. */
export type AmountDecimals = (currency: string) => number | null

/** By ISO 4217. `Intl` gives the digits that prices are displayed with, which differ for HUF, IDR and others. */
const CURRENCIES_BY_DECIMALS = {
  0: 'BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX UYI VND VUV XAF XOF XPF',
  3: 'BHD IQD JOD KWD LYD OMR TND',
  4: 'CLF UYW',
}

const isoDecimalsByCurrency = new Map(
  Object.entries(CURRENCIES_BY_DECIMALS).flatMap(([decimals, currencies]) =>
    currencies.split(' ').map((currency) => [currency, Number(decimals)] as const),
  ),
)
let knownCurrencies: Set<string> | undefined

/** ISO 4217's decimals, apart from a provider's exceptions. */
export function isoDecimals(exceptions: Record<string, number | null> = {}): AmountDecimals {
  const decimalsByCurrency = new Map([...isoDecimalsByCurrency, ...Object.entries(exceptions)])
  return (currency) => {
    const listed = decimalsByCurrency.get(currency)
    if (listed !== undefined) return listed
    knownCurrencies ??= new Set(Intl.supportedValuesOf('currency'))
    return knownCurrencies.has(currency) ? 2 : null
  }
}

const usualDecimals = isoDecimals()

/** For a provider that counts in cents, and does not say what that means for a currency without them. */
export const inCents: AmountDecimals = (currency) => (usualDecimals(currency) === 2 ? 2 : null)

/** Moves the decimal point in the text, so nothing is rounded. Null unless the amount is a whole number. */
export function toMajorUnits(amount: string, decimals: number): string | null {
  const [, sign = '', digits] = /^(-?)0*(\d{1,30})$/.exec(amount) ?? []
  if (digits === undefined) return null
  if (decimals === 0) return sign + digits
  const padded = digits.padStart(decimals + 1, '0')
  return `${sign}${padded.slice(0, -decimals)}.${padded.slice(-decimals)}`
}

/** The exact sum of decimal amounts. Null if one of them is anything else. */
export function addAmounts(amounts: string[]): string | null {
  if (!amounts.every((amount) => /^\d{1,20}(\.\d{1,4})?$/.test(amount))) return null
  const split = amounts.map((amount) => amount.split('.'))
  const decimals = Math.max(...split.map(([, fraction = '']) => fraction.length))
  const minor = split.map(([whole = '', fraction = '']) => BigInt(whole + fraction.padEnd(decimals, '0')))
  return toMajorUnits(String(minor.reduce((sum, amount) => sum + amount)), decimals)
}
