/**
 * The words that tables use, in lower case and without accents or punctuation. To teach the
 * importer another language or another bank's wording, add to these lists.
 */
import { anyOf, oneOf } from '../text/words.ts';

/** Names of date columns, best first: the booking date, a plain date, any other, the value date. */
export const DATE_NAMES = [
  anyOf(`booking, booked, book date, post date, posted, posting, completed, processed, cleared date,
    buchung, buchungstag, buchungsdatum, comptab*, contab*, contable, boekdatum, boekingsdatum,
    ksiegowania, zauctovani, zauctovania, bokforing*, bokford*, bokfort, bogfor*, bogfort,
    kirjauspaiva, konyveles*, lancamento`),
  oneOf('date, datum, data, fecha, dato, dag, day, tag, paivamaara, pvm, tarih, дата'),
  anyOf(`transaction date, trans date, operation, operacion, operazione, operacji, transakcji,
    transaktionsd*, transactiedatum, provedeni, mov, movimento`),
  anyOf(`date, *datum, data, fecha, *dato, *dag, *paiva, created, timestamp, time, when, tarihi, дата,
    wertstellung, valuta, valor`),
];
export const VALUE_DATE = anyOf(
  'value, valeur, valor, valuta*, waluty, wertstellung*, rente*, arvopaiva',
);

/** Names of amount columns, best first. */
export const AMOUNT_NAMES = [
  oneOf('net, netto, net amount, billing amount, billed amount, total amount'),
  oneOf(`amount, betrag, umsatz, montant, importe, importo, valor, montante, bedrag, kwota, castka,
    objem, suma, belopp, belob, belop, maara, summa, osszeg, tutar, value, sum, сумма`),
  anyOf(`amount, amt, *betrag, umsatz, montant, importe, importo, monto, cantidad, valor, *bedrag,
    kwota, castka, ciastka, objem, belopp, belob, belop, beloeb, maara, osszeg*, iznos, znesek, gross,
    brutto, tutari, сумма`),
];
export const DEBIT_NAMES =
  anyOf(`debit, debits, debited, withdrawal*, paid out, money out, out, outflow,
  outgoing, spent, dr, soll, belastung*, ausgang, ausgabe*, lastschrift, abgang, sortie*, retrait*,
  debito*, cargo, cargos, debe, gastos, addebit*, uscit*, dare, saida*, af, debet, obciazeni*,
  wydatki, vydaj*, uttag, ut, ud, haevet, uttak, borc, расход`);
export const CREDIT_NAMES =
  anyOf(`credit, credits, credited, deposit*, paid in, money in, in, inflow,
  incoming, received, cr, haben, gutschrift*, eingang, einnahme*, zugang, entree*, credito*, abono*,
  haber, ingreso*, accredit*, entrat*, avere, entrada*, bij, kredit, uznani*, wplywy, prijem, prijmy,
  insattning*, inn, ind, indsat, innskudd, alacak, приход`);
export const BALANCE_NAMES =
  anyOf(`balance, bal, *saldo, kontostand, guthaben, solde, zustatek, zostatok,
  egyenleg, sold, bakiye, остаток`);
export const BEFORE = anyOf('before, vor, avant, przed, previous, opening');
export const FEE_NAMES = oneOf(
  'fee, fees, gebuhr, frais, comision, commissione, costo, kosten, oplata',
);
export const CURRENCY_NAMES =
  anyOf(`currency, ccy, curr, *wahrung, waehrung, whg, devise, monn, monnaie,
  moneda, divisa, moeda, munt, muntsoort, valuta, waluta, mena, valuutta`);
/** Marks a column as being about something other than what was booked. */
export const ASIDE =
  anyOf(`orig*, local, foreign, ursprung*, fremd*, oorspr*, exchange, rate, kurs, koers,
  fx, instructed, fee, fees, tax, vat, limit, auslagen*, einzelbetrag, blokady, card, number, no, id`);

export const STATUS_NAMES = anyOf('status, state, statut, etat, estado, stato, stav');
/** Columns that hold the account of the export itself, and not the other party's. */
export const ACCOUNT_NAMES =
  oneOf(`account, account number, account no, account name, account id, product,
  produit, produkt, auftragskonto, iban auftragskonto, iban kontoinhaber, rekening, iban bban, rachunek, zdrojovy ucet`);
/** These may be the other party's, except in the first column. */
export const FIRST_COLUMN_ACCOUNT_NAMES = oneOf(
  'iban, konto, kontonummer, rekeningnummer, compte, cuenta, conto, cislo uctu',
);
export const OTHER_ACCOUNT_NAMES = anyOf(
  'iban, tegenrekening, protiucet, counterparty account, numer konta',
);
export const PAYER_NAMES = oneOf(
  'zahlungspflichtige r, payer, payer name, sender, avsandare, afsender, maksaja',
);
export const PAYEE_NAMES = oneOf(
  'zahlungsempfanger in, payee name, recipient, mottagare, modtager, saaja',
);
export const TEXT_NAMES =
  anyOf(`desc, descri*, detail*, narrat*, memo, payee, payer, name, merchant, counter party,
  counterparty, particulars, reference, ref1, ref2, ref3, message, subject, title, type,
  transaction, transactions, *text, verwendungszweck, vwz*, *empfanger*, empfaenger, auftraggeber,
  beguenstigter, begunstigter, beschreibung, vorgang, umsatzart, libelle*, intitule, nature, motif,
  communication, concepto, movimiento, observaciones, causale, operazione, tipo*, historico, lancamento,
  naam, omschrijving*, mededeling*, mutatiesoort, opis, tytul*, nadawca, odbiorca, kontrahent*, typ, popis,
  zprava, poznamka, nazev, rubrik, namn, navn, *tekst, beskriv*, forklaring, meddelande, transaktion,
  viesti, selite, selitys, saaja, otsikko, kozlemeny, aciklama, описание`);
export const NOT_TEXT =
  anyOf(`id, number, no, n, nr, code, account, konto, bank, banky, banku, address, email, bic,
  iban, category, cardholder, holder, currency`);

export const MONEY_OUT =
  oneOf(`d, dr, db, dbit, debit, debet, debito, s, soll, af, out, outgoing, ausgang, belastung,
  withdrawal, expense, cargo, addebito, uscita, obciazenie`);
export const MONEY_IN =
  oneOf(`c, cr, crdt, credit, kredit, credito, k, h, haben, bij, in, incoming, eingang, gutschrift,
  deposit, income, abono, accredito, entrata, uznanie`);

/** In a status column or in place of a date. */
export const NOT_BOOKED = anyOf(
  `pending, processing, authori*, hold, reserv*, unposted, uncleared, scheduled,
  declined, denied, failed, reverted, rejected, cancelled, canceled, void, voided, memo, not booked, vorgemerkt, ausstehend,
  offen, abgelehnt, storniert, nicht gebucht, en attente, en cours, a venir, refuse*, annule*, pendiente, pendente, rechazad*,
  in sospeso, in attesa, non contabilizzato, annullat*, in behandeling, oczekuj*, blokada, cekajici, blokace, prel, preliminar*, venter,
  afventer, varaus`,
);
/** As the whole of any cell. */
export const PENDING = oneOf(
  'pending, memo, vorgemerkt, umsatz vorgemerkt, en attente, pendiente, reserverat, reserveret, reservert',
);

export const OPENING_LABELS =
  oneOf(`opening balance, beginning balance, starting balance, start balance, previous balance,
  initial balance, balance brought forward, brought forward, balance forward, balance b f, anfangssaldo, startsaldo,
  alter kontostand, alter saldo, anfangsbestand, saldovortrag, solde initial, ancien solde, solde precedent,
  saldo anterior, saldo inicial, saldo iniziale, saldo contabile iniziale, beginsaldo, saldo poczatkowe,
  pocatecni zustatek, pocatecni stav uctu, ingaende saldo, inngaende saldo, primosaldo, alkusaldo`);
export const CLOSING_LABELS =
  oneOf(`closing balance, ending balance, end balance, final balance, new balance,
  balance carried forward, carried forward, balance c f, endsaldo, schlusssaldo, neuer kontostand, neuer saldo, endbestand,
  solde final, nouveau solde, saldo final, saldo finale, saldo contabile finale, eindsaldo, saldo koncowe, konecny zustatek,
  koncovy stav uctu, utgaende saldo, slutsaldo, loppusaldo`);
export const BALANCE_LABELS =
  oneOf(`balance, account balance, ledger balance, current balance, daily balance, saldo, s a l d o,
  kontostand, tagessaldo, solde, saldo do dia, saldo contabile, zustatek`);
export const TOTAL_LABELS =
  anyOf(`total*, subtotal, sum, summe*, gesamt*, totaal, totaux, razem, suma, lacznie, celkem, summa,
  i alt, yhteensa, balance, saldo, solde`);
export const PERIOD_LABELS = anyOf(
  'period*, date range, zeitraum, okres, zakres dat, obdobi, from, von, vom, du, desde, dal, van',
);
export const FROM_LABELS = oneOf(
  'from, from date, start date, date from, date start, von, du, desde, dal, van, od',
);
export const TO_LABELS = oneOf(
  'to, to date, end date, date to, date end, bis, au, hasta, al, tot, do',
);
export const ACCOUNT_LABELS = anyOf(
  'account*, iban, *konto, kontonummer, compte, cuenta, conto, conta, rekening*, rachunku, uctu',
);
/** Words between a label and its date: "balance as of", "Kontostand vom". */
export const LABEL_ENDINGS = /( (as|of|at|on|vom|am|per|zum|au|le|al|a|em|op|k|ke|na|in|en|eur))+$/;

/** What a card export says of a repayment, and of a purchase. */
export const REPAYMENT = anyOf(
  'payment received, thank you, autopay, direct debit payment, ihre zahlung, paiement recu',
);
export const PURCHASE =
  anyOf(`purchase, pos, card payment, withdrawal, direct debit, rent, fee, supermarket, grocer*, restaurant,
  cafe, coffee, expenses, kartenzahlung, lastschrift, miete, achat, prelevement, compra, betaalautomaat, zakup, kortkop`);
