/** The words by which a party's name is told from the rest of a description, and lenders from shops. */
import { anyOf, oneOf } from '../words.ts';

/** A company's name ends with one of these. */
export const LEGAL_FORMS =
  oneOf(`ltd, limited, plc, llp, llc, inc, incorporated, corp, corporation, co, company, pty, pte,
  gmbh, mbh, ag, kg, kgaa, ohg, ug, ev, eg, bv, nv, vof, sa, sas, sarl, srl, spa, sl, slu, lda, ltda,
  ab, aps, asa, oy, oyj, ou, sro, kft, zrt, doo, sp, ооо`);

/** Within a name, but no help in telling one from another. */
export const JOINERS =
  oneOf(`the, and, of, und, en, et, y, or, oder, van, von, der, den, de, del, della, di, da, do,
  dos, du, la, le, ter, ten`);
export const TITLES = oneOf(
  'mr, mrs, ms, miss, mx, dr, prof, herr, herrn, frau, dhr, mw, mevr, mme, mlle, sr, sra, sig',
);

/** Pay is often marked with its month, and some people are named after one. */
export const MONTHS =
  oneOf(`jan, feb, mar, apr, may, jun, jul, aug, sep, sept, oct, nov, dec, january, february, march,
  april, june, july, august, september, october, november, december, januar, februar, märz, maerz, mrz,
  mai, juni, juli, okt, oktober, dez, dezember, januari, februari, maart, mrt, mei, augustus, janvier,
  février, mars, avril, juin, juillet, août, septembre, octobre, novembre, décembre, enero, febrero, marzo,
  abril, mayo, junio, julio, agosto, septiembre, octubre, noviembre, diciembre, gennaio, febbraio, aprile,
  maggio, giugno, luglio, settembre, ottobre, dicembre, janeiro, fevereiro, março, maio, junho, julho,
  setembro, outubro, novembro, dezembro, maj, marts, augusti, desember`);

/** What banks say of how money moved. These phrases hold words that could otherwise be a name's. */
export const BANKING_PHRASES =
  anyOf(`bank transfer, bank credit, bank giro credit, bank giro, bank payment, bank debit, bank tfr,
  credit transfer, direct credit, direct debit, direct deposit, direct dep, dir dep, standing order,
  faster payment, faster payments, bill payment, bill pay, giro credit, automated credit, counter credit,
  debit card, dbt crd, check card, card purchase, co id, co name, co entry, orig co, web id, z účtu, na účet`);

/** The same as single words, and the labels of a description's fields. The rules' words count too. */
export const BANKING_WORDS =
  oneOf(`from, frm, to, by, for, on, at, in, out, via, my, your, ref, reference, payment, payments, pay,
  paid, pmt, pmts, pmnt, pymt, pymts, payout, received, receipt, rcvd, sent, unpaid, item, return, money, credit, credits, debit,
  deposit, dep, withdrawal, card, purchase, pos, online, internet, mobile, electronic, incoming, outgoing,
  inward, outward, external, recurring, automatic, monthly, weekly, week, wk, period, bonus, other, misc,
  miscellaneous, account, acct, checking, ach, eft, ppd, ccd, web, des, desc, descr, id, indn, orig, trace,
  bacs, bac, bgc, chaps, fpi, fpo, fp, dd, ddr, so, sto, tfr, trf, xfer, deb, bp, cr, neft, imps, rtgs, upi,
  pix, ted, sepa, iban, bic, name, eref, svwz, mref, cred, eur, gbp, usd, gutschrift*, *gutschrift,
  *lastschrift, eingang, ausgang, zahlung*, kartenzahlung, auftraggeber, empfänger, buchungstext,
  verwendungszweck, sonstige*, abschluss, an, für, naam, omschrijving, kenmerk, incasso, bijschrijving,
  algemeen, doorlopend, periodieke, naar, overig*, reçu, émis, inst, instantané, prélèvement, prlv, motif,
  paiement, carte, cb, divers, recibida, recibido, recibo, adeudo, abono, ingreso, pago, favor, concepto,
  otros, accredito, addebito, pagamento, vostro, favore, altro, pagto, transf, recebido, enviado, crédito,
  depósito, przychodzący, wychodzący, wpłata, platba, příchozí, odchozí, úhrada, výběr, ostatní,
  insättning, betalning, indbetaling, innbetaling, fra, från, till, til, átutalás*, jóváírás*, перевод,
  зачисление, от`);

/** Words for pay that are also family names. */
export const SURNAMES = oneOf('loon, lohn, wage, paie, lön, løn, palk');

/** Words of the rules that companies also have in their names. */
export const IN_COMPANY_NAMES = oneOf(
  'advance, cash, rent, gift, interest, dividend*, refund*, expense*, loan, loans, lending, payday, mortgage, *darlehen*',
);
/** A company with one of these in its name does lend, whatever else it pays. */
export const LENDING = oneOf('loan, loans, lending, payday, mortgage, *darlehen*');

/** Payers whose payments are pensions or benefits. */
export const PENSION_PAYERS = anyOf(
  'dwp, ssa treas, vacp treas, va benef*, ui dd, rentenversicherung, renten service, familienkasse, svb, uwv, carsat, cnav, agirc arrco, inss, inps, zus, čssz, centrelink',
);

/** Firms that do little but lend: one payment to them is a debt payment, and one from them a loan. */
export const LOAN_FIRMS =
  anyOf(`navient, nelnet, mohela, sallie mae, onemain, lendingclub, affirm, afterpay, clearpay, quadpay,
  earnin, brigit, klover, dave inc, moneykey, creditninja, credit fresh, bridgecrest, zopa, cofidis,
  cetelem, sofinco, findomestic, auxmoney, easycredit`);

/** Banks, building societies, card issuers and finance companies, as statements abbreviate them. */
export const LENDERS =
  anyOf(`bank, bk, bnk, *bank, *banken, banque, banco, banca, banka, банк*, *银行*, *銀行*, bs, b s, b soc,
  b society, bsoc, bldg soc*, build soc*, building soc*, bdg soc, cu, fcu, credit union, sparkasse,
  *sparkasse, spk, bauspar*, raiffeisen*, caisse d épargne, caja, caixa*, cassa di risparmio, spořitelna,
  fin, finan, financ, finance, financial, financing, finanz, financiera, financeira, financement,
  financiering*, finans, finserv, fs, leasing, acceptance, home loans, credit, kredit, *kredit,
  credit card, creditcard, kreditkarte*, crd, card serv*, card svc*, cards, b card, barclaycard, mastercard,
  amex, american express, capital one, mbna, newday, vanquis, synchrony, discover, citi, citicard*,
  chase card, applecard, apple card, wells fargo, klarna, santander, barclays, hsbc, lloyds, natwest,
  halifax, nationwide, tsb, virgin money, black horse, novuna, ing diba, bbva, bnp paribas`);

/** What shows a name with a lender's word in it to be something else. */
export const NOT_LENDERS =
  anyOf(`food, foodbank, blood, riverbank, *side bank, south bank, southbank, north bank, west bank,
  fairbank, burbank, clydebank, millbank, databank, datenbank, sonnenbank, street, road, lane, cafe, coffee,
  bar, pub, restaurant, hotel, gym, fitness, school, nursery, surgery, dental, parking, station, ins, insur*,
  assur*, *versicherung*, seguros, life, invest*, pension*, advis*, universal credit, tax, council,
  credit karma, credit report, credit score, withdrawal atm, atm, cash`);

/** A purchase by card, as a description or a bank's code shows it. */
export const CARD_PURCHASE = anyOf(
  'purchase, pos, deb, debit card, card payment to, checkcard, contactless, kartenzahlung, girocard, bea, betaalautomaat, achat, cb, compra, kortköp',
);
export const CARD_PURCHASE_CODES = ['subfamily:POSD', 'family:CCRD', 'ofx:POS'];
