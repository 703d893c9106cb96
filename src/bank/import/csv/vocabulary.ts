/**
 * The words that tables use. Letter case, accents and punctuation do not matter. To teach the
 * importer another language or another bank's wording, add to these lists.
 */
import { anyOf, oneOf } from '../../words.ts';

/** Names of date columns, best first: the booking date, a plain date, any other, the value date. */
export const DATE_NAMES = [
  anyOf(`booking, booked, book date, post date, posted, posting, completed, processed, cleared date, finished on,
    buchung, buchungstag, buchungsdatum, comptab*, contab*, contable, boekdatum, boekingsdatum,
    ksiegowania, zauctovani, zauctovania, bokforing*, bokford*, bokfort, bogfor*, bogfort,
    kirjauspaiva, konyveles*, lancamento`),
  oneOf(
    'date, datum, data, fecha, dato, dag, day, tag, paivamaara, pvm, tarih, дата, datums, kuupäev, ημερομηνία',
  ),
  anyOf(`transaction date, trans date, operation, operacion, operazione, operacji, transakcji,
    transaktionsd*, transactiedatum, provedeni, mov, movimento`),
  anyOf(`date, *datum, data, fecha, *dato, *dag, *paiva, created, timestamp, time, when, tarihi, дата,
    wertstellung, valuta, valor, datums, ημερομηνία, ημ νία, *日期, *时间, *取引日, *日付, 年月日, *일자, *일시`),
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
    brutto, tutari, сумма, сума, summa, suma, ποσό, *金额*, *金額*, *금액`),
];
export const DEBIT_NAMES =
  anyOf(`debit, debits, debited, withdrawal*, paid out, money out, out, outflow,
  outgoing, spent, dr, soll, belastung*, ausgang, ausgabe*, lastschrift, abgang, sortie*, retrait*,
  debito*, cargo, cargos, debe, gastos, addebit*, uscit*, dare, saida*, af, debet, obciazeni*,
  wydatki, vydaj*, uttag, ut, ud, haevet, uttak, borc, расход, списание, дебет, витрати, χρέωση, χρεώσεις, terhelés,
  debets, deebet, debetas, isplata, breme, *支出*, 借方*, *出金*, *引出*, *支払*, *출금*`);
export const CREDIT_NAMES =
  anyOf(`credit, credits, credited, deposit*, paid in, money in, in, inflow,
  incoming, received, cr, haben, gutschrift*, eingang, einnahme*, zugang, entree*, credito*, abono*,
  haber, ingreso*, accredit*, entrat*, avere, entrada*, bij, kredit, uznani*, wplywy, prijem, prijmy,
  insattning*, inn, ind, indsat, innskudd, alacak, приход, поступление,
  зачисление, кредит, надходження, πίστωση, πιστώσεις, jóváírás, kredīts, kreedit, kreditas, uplata, dobro,
  *收入*, *存入*, 贷方*, *入金*, *預入*, *預り*, *입금*`);
export const BALANCE_NAMES =
  anyOf(`balance, bal, *saldo, kontostand, guthaben, solde, zustatek, zostatok,
  egyenleg, sold, bakiye, остаток, залишок, υπόλοιπο, atlikums, likutis, *余额*, *餘額*, *残高*, *잔액*`);
export const BEFORE = anyOf(
  'before, vor, voor, avant, antes, anterior, przed, previous, opening, před, до, входящий',
);
export const FEE_NAMES = oneOf(
  'fee, fees, gebuhr, frais, comision, commissione, costo, kosten, oplata',
);
export const CURRENCY_NAMES =
  anyOf(`currency, ccy, curr, *wahrung, waehrung, whg, devise, monn, monnaie,
  moneda, divisa, moeda, munt, muntsoort, valuta, waluta, mena, valuutta, pénznem, валюта, νόμισμα, 币种, 幣別, 通貨, 통화`);
/** Marks a column as being about something other than a payment's amount. */
export const NOT_AMOUNT =
  anyOf(`exchange, rate, kurs, koers, fee, fees, commission, tax, vat, limit, auslagen*, einzelbetrag,
  blokady, cashback, number, no, id, комиссии, кэшбэк*`);
/** Marks an amount as, most likely, what a purchase cost where it was made. */
export const FOREIGN = anyOf(
  'orig*, local, foreign, ursprung*, fremd*, oorspr*, fx, instructed, card',
);
/** Marks an amount as the one that was booked to the account. */
export const BOOKED_AMOUNT =
  anyOf(`account, acct, billing, billed, booked, charged, settlement, settled, posted, kontowährung, gebucht*,
  abrechnung*, buchungsbetrag, compte, cuenta, conto, conta, rekening*, rachunku, účtu, счета, рахунку,
  карты, картки, платежа, 入账*`);

export const STATUS_NAMES = anyOf(
  'status, state, statut, etat, estado, stato, stav, situação, tila, статус, состояние',
);
/** Columns that hold the account of the export itself, and not the other party's. */
export const ACCOUNT_NAMES =
  oneOf(`account, account number, account no, account name, account id, product,
  produit, produkt, auftragskonto, iban auftragskonto, iban kontoinhaber, rekening, iban bban, rachunek, zdrojovy ucet`);
/** These may be the other party's, except in the first column. */
export const FIRST_COLUMN_ACCOUNT_NAMES = oneOf(
  'iban, konto, kontonummer, rekeningnummer, compte, cuenta, conto, cislo uctu',
);
export const OTHER_ACCOUNT_NAMES =
  anyOf(`iban, tegenrekening, gegenkonto, gegeniban, protiucet, protiuctu, protiúčet*, numer konta, nr rachunku,
  counterparty account, counter party account, counter account, contra account, other account, partner account,
  payee account, payer account, beneficiary account, tilinumero, compte contrepartie, ellenszámla*`);
export const OWNER_NAMES =
  oneOf(`account holder, account holder name, account owner, holder, owner, customer, customer name, client name,
  kontoinhaber, inhaber, kunde, titulaire, titular, intestatario, rekeninghouder, klient, majitel účtu, właściciel`);
/** Columns that name the other party, whichever way the money went. */
export const PARTY_NAMES =
  anyOf(`name, *naam, namn, navn, payee, payer, beneficiary, merchant, party, counterparty, *empfänger*,
  empfaenger, begünstigter, beguenstigter, auftraggeber, zahlungsbeteiligter, nadawca, odbiorca, kontrahent*,
  nazev, saaja, saņēmējs, gavėjas, bénéficiaire, contrepartie, tiers, beneficiario, ordenante, контрагент,
  *对方户名*`);
export const MAIN_TEXT_NAMES = anyOf(
  'desc, descri*, details, narrat*, particulars, *text, libelle*',
);
/** Columns that say what kind of entry it is, or add a remark. */
export const LESSER_TEXT_NAMES = anyOf(
  '*typ*, tipo*, buchungstext, vorgang, *art, *soort, ref*, note*, memo, detail*, comment*',
);
export const PAYER_NAMES = oneOf(
  'zahlungspflichtige r, payer, payer name, sender, sender name, source name, avsandare, afsender, maksaja',
);
export const PAYEE_NAMES = oneOf(
  'zahlungsempfanger in, payee name, recipient, recipient name, target name, mottagare, modtager, saaja',
);
export const TEXT_NAMES =
  anyOf(`desc, descri*, detail*, narrat*, memo, payee, payer, name, merchant, counter party,
  counterparty, particulars, reference, ref1, ref2, ref3, message, subject, title, type,
  transaction, transactions, label, remark*, note, notes, comment*, purpose, *text, verwendungszweck, vwz*, *empfanger*, empfaenger, auftraggeber,
  beguenstigter, begunstigter, beschreibung, vorgang, umsatzart, libelle*, intitule, nature, motif,
  communication, concepto, movimiento, observaciones, causale, operazione, tipo*, historico, lancamento,
  naam, omschrijving*, mededeling*, mutatiesoort, opis, tytul*, nadawca, odbiorca, kontrahent*, typ, popis,
  zprava, poznamka, nazev, rubrik, namn, navn, *tekst, beskriv*, forklaring, meddelande, transaktion,
  viesti, selite, selitys, saaja, otsikko, kozlemeny, aciklama, описание`);
export const NOT_TEXT =
  anyOf(`id, number, no, n, nr, code, account, konto, bank, banky, banku, address, email, bic, iban, categor*,
  subcategory, *kategori*, catégorie, категория, tag, tags, cardholder, holder, currency, time, timezone, created by`);
/** A name that ends with one of these is of a description, whatever else it says. */
export const TEXT_ENDINGS = /(description|details|narrative|remarks|memo|text|message)$/;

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
/** As the whole of any cell, as a mark on a description, or as the heading of a part of the table. */
export const PENDING =
  oneOf(`pending, pending transaction*, pending authori*, authori*ation pending, temporary authori*, not booked,
  vorgemerkt, umsatz vorgemerkt, vorgemerkte umsätze, vormerkung*, en attente, opération* en attente,
  opération* à venir, pendiente, pendente, in attesa, in sospeso, non contabilizzato, in behandeling,
  reserverat, reserveret, reservert, prel, varaus, katevaraus, blokada, blokace, в обработке`);
export const BOOKED_HEADINGS = anyOf(
  'posted, booked, cleared, completed, settled, gebucht*, comptabilisé*, contabiliz*, geboekt*',
);
export const YES = oneOf('true, yes, y, 1, x, ja, oui, si');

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

/** What a card export says of a repayment. */
export const REPAYMENT =
  anyOf(`payment received, thank you, thankyou, autopay, auto pay, directpay, direct debit payment, ihre zahlung,
  ausgleich, lastschrifteinzug, paiement reçu, votre paiement, pago recibido, su pago, pagamento recebido,
  pagamento efetuado, pagamento de fatura, pagamento ricevuto, betaling ontvangen, payments and credits`);
export const PURCHASE =
  anyOf(`purchase, pos, card payment, withdrawal, direct debit, rent, fee, supermarket, grocer*, restaurant*,
  cafe, coffee, expenses, bakery, kartenzahlung, lastschrift, miete, supermarkt, achat, prelevement, loyer, compra,
  alquiler, affitto, betaalautomaat, huur, zakup, kortkop`);
/** Columns that only a card's export has. */
export const CARD_COLUMNS = anyOf(
  'card member, cardmember, cardholder, card no, card number, merchant category, trans date, kartennummer',
);

/** For services that list each transfer with both of its sides. */
export const SOURCE = anyOf('source, sent, from, sell, sold');
export const TARGET = anyOf('target, received, destination, to, buy, bought');
