/** Currencies as files write them. */

const CODES = new Set(Intl.supportedValuesOf('currency'));

/** Signs that stand for one currency only. */
const SIGNS = new Map(
  Object.entries({
    '€': 'EUR',
    EURO: 'EUR',
    EUROS: 'EUR',
    EUROA: 'EUR',
    '£': 'GBP',
    ZŁ: 'PLN',
    KČ: 'CZK',
    FT: 'HUF',
    LEI: 'RON',
    R$: 'BRL',
    US$: 'USD',
    A$: 'AUD',
    AU$: 'AUD',
    CA$: 'CAD',
    NZ$: 'NZD',
    S$: 'SGD',
    HK$: 'HKD',
    '₹': 'INR',
    '₺': 'TRY',
    TL: 'TRY',
    '₽': 'RUB',
    '₴': 'UAH',
    '₩': 'KRW',
    '₪': 'ILS',
    '₦': 'NGN',
    円: 'JPY',
  }),
);
const SHARED_SIGNS = new Set(['$', 'C$', '¥', 'KR', 'FR', 'R', 'RS']);

export function currencyOf(text: string): string | undefined {
  const key = keyOf(text);
  return CODES.has(key) ? key : SIGNS.get(key);
}

export function isCurrencySign(text: string): boolean {
  return currencyOf(text) !== undefined || SHARED_SIGNS.has(keyOf(text));
}

/** The currency in a label such as `Betrag (€)` or `Amount in EUR`. */
export function currencyIn(label: string): string | undefined {
  const ending = /(?:^|[\s([_])([A-Za-z]{3}|[Ee]uro[sa]?|EURO[SA]?|\p{Sc})\s?[)\]]?$/u.exec(
    label.slice(-12).normalize('NFKC'),
  );
  return ending ? currencyOf(ending[1]!) : undefined;
}

function keyOf(text: string): string {
  return text.normalize('NFKC').trim().toUpperCase().replace(/\.$/, '');
}
