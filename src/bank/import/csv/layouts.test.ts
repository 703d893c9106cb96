/** One made-up history, in the layouts that banks of many countries export. */
import { describe, expect, it } from 'vitest';
import { inCodePage, read } from '../../../../tests/support/imports.ts';

const HISTORY = [
  '2026-03-02 -1250 spending',
  '2026-03-25 240000 salary',
  '2026-03-27 -105075 spending',
];
const OPENS = { openingBalance: '100000' };
const IBAN = 'DE02120300000000202051';

/** Name, file, what the operator must add, and what else the statement must say. */
const LAYOUTS = [
  [
    'Sparkasse',
    inCodePage(
      `"Auftragskonto";"Buchungstag";"Valutadatum";"Buchungstext";"Verwendungszweck";"Glaeubiger ID";"Lastschrift Ursprungsbetrag";"Auslagenersatz Ruecklastschrift";"Beguenstigter/Zahlungspflichtiger";"Kontonummer/IBAN";"BIC (SWIFT-Code)";"Betrag";"Waehrung";"Info"
"${IBAN}";"30.03.26";"";"KARTENZAHLUNG";"";"";"";"";"Kiosk";"";"";"-3,00";"EUR";"Umsatz vorgemerkt"
"${IBAN}";"27.03.26";"28.03.26";"DAUERAUFTRAG";"Miete";"";"";"";"Hausverwaltung";"DE11";"";"-1050,75";"EUR";"Umsatz gebucht"
"${IBAN}";"25.03.26";"25.03.26";"LOHN  GEHALT";"März";"";"";"";"Werk GmbH";"DE12";"";"2400,00";"EUR";"Umsatz gebucht"
"${IBAN}";"02.03.26";"01.03.26";"KARTENZAHLUNG";"";"";"";"";"Bäckerei";"DE13";"";"-12,50";"EUR";"Umsatz gebucht"`,
      'windows-1252',
    ),
    OPENS,
    { id: IBAN, currency: 'EUR' },
  ],
  [
    'DKB',
    `\ufeff"Girokonto";"${IBAN}"
"Zeitraum:";"01.03.2026 - 31.03.2026"
"Kontostand vom 31.03.2026:";"2.336,75 €"
""
"Buchungsdatum";"Wertstellung";"Status";"Zahlungspflichtige*r";"Zahlungsempfänger*in";"Verwendungszweck";"Umsatztyp";"IBAN";"Betrag (€)";"Gläubiger-ID"
"31.03.26";"";"Vorgemerkt";"Ich";"Kiosk";"";"Ausgang";"";"-3";""
"27.03.26";"27.03.26";"Gebucht";"Ich";"Hausverwaltung";"Miete";"Ausgang";"DE11";"-1.050,75";""
"25.03.26";"25.03.26";"Gebucht";"Werk GmbH";"Ich";"Gehalt";"Eingang";"DE12";"2.400";""
"02.03.26";"02.03.26";"Gebucht";"Ich";"Bäckerei";"";"Ausgang";"DE13";"-12,5";""`,
    {},
    { id: IBAN, from: '2026-03-01', to: '2026-03-31' },
  ],
  [
    'ING Germany',
    `Umsatzanzeige;Datei erstellt am: 01.04.2026 09:00

IBAN;DE02 1203 0000 0000 2020 51
Kontoname;Girokonto
Zeitraum;01.03.2026 - 31.03.2026
Saldo;9.999,99;EUR

Buchung;Valuta;Auftraggeber/Empfänger;Buchungstext;Verwendungszweck;Saldo;Währung;Betrag;Währung
27.03.2026;27.03.2026;Hausverwaltung;Lastschrift;Miete;2.336,75;EUR;-1.050,75;EUR
25.03.2026;25.03.2026;Werk GmbH;Gehalt/Rente;März;3.387,50;EUR;2.400,00;EUR
02.03.2026;02.03.2026;Bäckerei;Lastschrift;;987,50;EUR;-12,50;EUR`,
    {},
    { id: IBAN, to: '2026-03-31' },
  ],
  [
    'Volksbank',
    `"Buchungstag";"Valuta";"Empfänger/Zahlungspflichtiger";"Vorgang/Verwendungszweck";"Währung";"Umsatz";" "
"27.03.2026";"27.03.2026";"Hausverwaltung";"Lastschrift
Miete";"EUR";"1.050,75";"S"
"25.03.2026";"25.03.2026";"Werk GmbH";"Lohn";"EUR";"2.400,00";"H"
"02.03.2026";"02.03.2026";"Bäckerei";"Karte";"EUR";"12,50";"S"

"01.03.2026";;;"Anfangssaldo";"EUR";"1.000,00";"H"
"31.03.2026";;;"Endsaldo";"EUR";"2.336,75";"H"`,
  ],
  [
    'Deutsche Bank',
    `Umsätze Girokonto;;;Kundennummer: 100
01.03.2026 - 31.03.2026
Letzter Kontostand;;;;1.000,00;EUR
Vorgemerkte und noch nicht gebuchte Umsätze sind nicht Bestandteil dieser Übersicht.
Buchungstag;Wert;Umsatzart;Begünstigter / Auftraggeber;Verwendungszweck;Betrag;Anzahl der Schecks;Soll;Haben;Währung
02.03.2026;02.03.2026;Kartenzahlung;Bäckerei;;;;-12,50;;EUR
25.03.2026;25.03.2026;Gutschrift;Werk GmbH;Gehalt;;;;2.400,00;EUR
27.03.2026;27.03.2026;Lastschrift;Hausverwaltung;Miete;;;-1.050,75;;EUR
Kontostand;31.03.2026;;;2.336,75;EUR`,
  ],
  [
    'ING Netherlands',
    `"Datum";"Naam / Omschrijving";"Rekening";"Tegenrekening";"Code";"Af Bij";"Bedrag (EUR)";"Mutatiesoort";"Mededelingen";"Saldo na mutatie";"Tag"
"20260327";"Verhuurder";"NL20INGB0001234567";"NL11";"IC";"Af";"1050,75";"Incasso";"Huur";"2336,75";""
"20260325";"Werk BV";"NL20INGB0001234567";"NL12";"OV";"Bij";"2400,00";"Overschrijving";"Salaris";"3387,50";""
"20260302";"Bakker";"NL20INGB0001234567";"";"BA";"Af";"12,50";"Betaalautomaat";"";"987,50";""`,
    {},
    { id: 'NL20INGB0001234567' },
  ],
  [
    'Rabobank',
    `"IBAN/BBAN","Munt","BIC","Volgnr","Datum","Rentedatum","Bedrag","Saldo na trn","Tegenrekening IBAN/BBAN","Naam tegenpartij","Omschrijving-1","Oorspr bedrag","Oorspr munt","Koers"
"NL44RABO0123456789","EUR","RABONL2U","000001","2026-03-02","2026-03-01","-12,50","+987,50","","Bakker","","14,00","USD","1,12"
"NL44RABO0123456789","EUR","RABONL2U","000002","2026-03-25","2026-03-25","+2400,00","+3387,50","NL12","Werk BV","Salaris","","",""
"NL44RABO0123456789","EUR","RABONL2U","000003","2026-03-27","2026-03-27","-1050,75","+2336,75","NL11","Verhuurder","Huur","","",""`,
  ],
  [
    'ABN AMRO, without a header',
    `123456789\tEUR\t20260302\t1000,00\t987,50\t20260302\t-12,50\tBEA Bakker
123456789\tEUR\t20260325\t987,50\t3387,50\t20260325\t2400,00\tSalaris
123456789\tEUR\t20260327\t3387,50\t2336,75\t20260327\t-1050,75\tHuur`,
    {},
    { currency: 'EUR' },
  ],
  [
    'N26',
    `"Booking Date","Value Date","Partner Name","Partner Iban",Type,"Payment Reference","Account Name","Amount (EUR)","Original Amount","Original Currency","Exchange Rate"
2026-03-02,2026-03-01,Bakery,,Presentment,,"Main Account",-12.5,14,USD,0.892857
2026-03-25,2026-03-25,Works,DE12,"Credit Transfer",Salary,"Main Account",2400,,,
2026-03-27,2026-03-27,Landlord,DE11,"Direct Debit",Rent,"Main Account",-1050.75,,,`,
    OPENS,
    { id: 'unnamed account: Main Account', currency: 'EUR' },
  ],
  [
    'Revolut',
    `Type,Product,Started Date,Completed Date,Description,Amount,Fee,Currency,State,Balance
CARD_PAYMENT,Current,2026-02-28 18:42:11,2026-03-02 07:10:02,Bakery,-12.50,0.00,EUR,COMPLETED,987.50
CARD_PAYMENT,Current,2026-03-03 12:00:00,,Shop,-30.00,0.00,EUR,REVERTED,
TOPUP,Current,2026-03-25 09:00:00,2026-03-25 09:00:01,Salary,2400.00,0.00,EUR,COMPLETED,3387.50
TRANSFER,Current,2026-03-27 09:00:00,2026-03-27 09:00:01,Rent,-1050.00,0.75,EUR,COMPLETED,2336.75
CARD_PAYMENT,Current,2026-03-30 12:00:00,,Shop,-3.00,0.00,EUR,PENDING,`,
  ],
  [
    'Wise',
    `"TransferWise ID",Date,Amount,Currency,Description,"Payment Reference","Running Balance","Exchange From","Exchange Rate","Payer Name","Payee Name",Merchant,"Total fees","Exchange To Amount"
TRANSFER-3,27-03-2026,-1050.75,EUR,"Sent money",Rent,2336.75,,,,Landlord,,0.75,
TRANSFER-2,25-03-2026,2400.00,EUR,"Received money",Salary,3387.50,,,Works,,,0.00,
CARD-1,02-03-2026,-12.50,EUR,"Card transaction of 14.00 USD",,987.50,EUR,1.12,,,Bakery,0.05,14.00`,
  ],
  [
    'PayPal',
    `"Date","Time","TimeZone","Name","Type","Status","Currency","Gross","Fee","Net","Transaction ID","Balance","Balance Impact"
"03/02/2026","10:15:00","PST","Bakery","Express Checkout Payment","Completed","USD","-12.50","0.00","-12.50","1A","987.50","Debit"
"03/02/2026","10:15:00","PST","Bakery","General Authorization","Completed","USD","-12.50","0.00","-12.50","1B","987.50","Memo"
"03/25/2026","10:15:00","PST","Works payroll","Mass Pay","Completed","USD","2,450.00","-50.00","2,400.00","1C","3,387.50","Credit"
"03/27/2026","10:15:00","PST","Landlord","General Payment","Completed","USD","-1,050.75","0.00","-1,050.75","1D","2,336.75","Debit"`,
  ],
  [
    'Chase',
    `Details,Posting Date,Description,Amount,Type,Balance,Check or Slip #
CHECK,03/27/2026,"CHECK 101",-1050.75,CHECK_PAID,2336.75,101,
CREDIT,03/25/2026,"WORKS INC PAYROLL PPD ID: 1",2400.00,ACH_CREDIT,3387.50,,
DEBIT,03/02/2026,"BAKERY",-12.50,DEBIT_CARD,987.50,,`,
    { currency: 'USD' },
  ],
  [
    'Bank of America',
    `Description,,Summary Amt.
Beginning balance as of 03/01/2026,,"1,000.00"
Total credits,,"2,400.00"
Total debits,,"-1,063.25"
Ending balance as of 03/31/2026,,"2,336.75"

Date,Description,Amount,Running Bal.
03/01/2026,Beginning balance as of 03/01/2026,,"1,000.00"
03/02/2026,"BAKERY "THE OVEN" 03/01","-12.50","987.50"
03/25/2026,"WORKS DES:PAYROLL","2,400.00","3,387.50"
03/27/2026,"RENT","-1,050.75","2,336.75"`,
    { currency: 'USD' },
  ],
  [
    'Wells Fargo, without a header',
    `"03/27/2026","-1050.75","*","101","CHECK # 101"
"03/25/2026","2400.00","*","","WORKS PAYROLL"
"03/02/2026","-12.50","*","","BAKERY"`,
    { currency: 'USD', ...OPENS },
  ],
  [
    'Mint',
    `"Date","Description","Original Description","Amount","Transaction Type","Category","Account Name"
"3/27/2026","Rent","RENT","1050.75","debit","Home","Checking"
"3/25/2026","Payroll","WORKS","2400.00","credit","Income","Checking"
"3/02/2026","Bakery","BAKERY","12.50","debit","Food","Checking"`,
    { currency: 'USD', ...OPENS },
  ],
  [
    'Barclays',
    `Number,Date,Account,Amount,Subcategory,Memo
\t,27/03/2026,20-00-00 12345678,-1050.75,Standing Order,RENT, FLAT 2
\t,25/03/2026,20-00-00 12345678,2400.00,Counter Credit,WORKS LTD SALARY
\t,02/03/2026,20-00-00 12345678,-12.50,Card Purchase,BAKERY`,
    { currency: 'GBP', ...OPENS },
  ],
  [
    'Lloyds',
    `Transaction Date,Transaction Type,Sort Code,Account Number,Transaction Description,Debit Amount,Credit Amount,Balance
27/03/2026,SO,'30-00-00,12345678,RENT,1050.75,,2336.75
25/03/2026,BGC,'30-00-00,12345678,WAGES,,2400.00,3387.50
02/03/2026,DEB,'30-00-00,12345678,BAKERY,12.50,,987.50`,
    { currency: 'GBP' },
    { id: '12345678' },
  ],
  [
    'Nationwide',
    inCodePage(
      `"Account Name:","Current ****12345"
"Account Balance:","£2336.75"

"Date","Transaction type","Description","Paid out","Paid in","Balance"
"02 Mar 2026","Visa purchase","BAKERY","£12.50","","£987.50"
"25 Mar 2026","Bank credit","SALARY","","£2400.00","£3387.50"
"27 Mar 2026","Standing order","RENT","£1050.75","","£2336.75"`,
      'windows-1252',
    ),
    {},
    { currency: 'GBP' },
  ],
  [
    'a British layout with the currency in its names',
    `Date,Details,Money out (GBP),Money in (GBP),Balance (GBP)
"March 2, 2026",Bakery,12.50,-,987.50
"March 25, 2026",Salary,-,"2,400.00","3,387.50"
"March 27, 2026",Rent,"1,050.75",-,"2,336.75"`,
    {},
    { currency: 'GBP' },
  ],
  [
    'BNP Paribas, without a header',
    `"Compte de chèques";"Compte de chèques";****1234;28/03/2026;;2 336,75
02/03/2026;PAIEMENT CB;FACTURE CARTE;BOULANGERIE;-12,50
25/03/2026;VIREMENT;VIR SEPA RECU;SALAIRE MARS;2 400,00
27/03/2026;PRELEVEMENT;PRLV SEPA;LOYER;-1 050,75`,
    { currency: 'EUR', ...OPENS },
  ],
  [
    'Crédit Agricole',
    `Compte de Dépôt n° 12345678901;
Solde au 31/03/2026;2\u00a0336,75 €

Liste des opérations du compte entre le 01/03/2026 et le 31/03/2026;

Date;Libellé;Débit euros;Crédit euros;
27/03/2026;"Prélèvement
LOYER
";1\u00a0050,75;;
25/03/2026;"Virement SALAIRE";;2\u00a0400,00;
02/03/2026;"Carte BOULANGERIE";12,50;;`,
    {},
    { id: '12345678901', currency: 'EUR' },
  ],
  [
    'a Spanish bank',
    `F. Valor;Fecha;Concepto;Movimiento;Importe;Divisa;Disponible;Divisa;Observaciones
28/03/2026;27/03/2026;Alquiler;Adeudo;-1.050,75;EUR;2.336,75;EUR;
25/03/2026;25/03/2026;Abono de nómina;Transferencia;2.400,00;EUR;3.387,50;EUR;
01/03/2026;02/03/2026;Panadería;Pago con tarjeta;-12,50;EUR;987,50;EUR;`,
    OPENS,
  ],
  [
    'an Italian bank',
    `DATA CONTABILE;DATA VALUTA;USCITE;ENTRATE;CAUSALE;DESCRIZIONE OPERAZIONE
01/03/2026;;;+1.000,00;;Saldo iniziale
02/03/2026;01/03/2026;-12,50;;Pagamento Carta;Panificio
25/03/2026;25/03/2026;;+2.400,00;Accredito Stipendio;Ditta
27/03/2026;27/03/2026;-1.050,75;;Addebito Diretto;Affitto
31/03/2026;;;+2.336,75;;Saldo finale`,
    { currency: 'EUR' },
  ],
  [
    'a Portuguese bank',
    `Data mov. ;Data valor ;Descrição ;Débito ;Crédito ;Saldo contabilístico ;Saldo disponível ;
27-03-2026;27-03-2026;Renda;1.050,75;;2.336,75;2.300,00;
25-03-2026;25-03-2026;Ordenado;;2.400,00;3.387,50;3.300,00;
02-03-2026;01-03-2026;Padaria;12,50;;987,50;900,00;`,
    { currency: 'EUR' },
  ],
  [
    'mBank',
    inCodePage(
      `mBank S.A. Bankowość Detaliczna;
#Za okres:;
01.03.2026;31.03.2026;
#Waluta;
PLN;
#Numer rachunku;
99 1140 0000 0000 0000 0000 9901;

#Podsumowanie obrotów na rachunku;#Liczba operacji;#Wartość operacji
Uznania;1;2 400,00 PLN;

#Saldo początkowe;1 000,00 PLN;

#Data księgowania;#Data operacji;#Opis operacji;#Tytuł;#Nadawca/Odbiorca;#Numer konta;#Kwota;#Saldo po operacji;
2026-03-02;2026-03-01;ZAKUP PRZY UŻYCIU KARTY;"Piekarnia";"";'';-12,50;987,50;
2026-03-25;2026-03-25;PRZELEW PRZYCHODZĄCY;"Wynagrodzenie";"Zakład";'11';2 400,00;3 387,50;
2026-03-27;2026-03-27;PRZELEW WYCHODZĄCY;"Czynsz";"Spółdzielnia";'12';-1 050,75;2 336,75;

;;;;;;#Saldo końcowe;2 336,75 PLN;`,
      'windows-1250',
    ),
    {},
    { id: '99114000000000000000009901', currency: 'PLN', from: '2026-03-01' },
  ],
  [
    'Fio',
    inCodePage(
      `"Výpis č. 3/2026 z účtu ""2800000000/2010"""
"Období: 01.03.2026 - 31.03.2026"
"Počáteční stav účtu k 01.03.2026: 1000,00 CZK"
"Koncový stav účtu k 31.03.2026: 2336,75 CZK"

"ID operace";"Datum";"Objem";"Měna";"Protiúčet";"Název protiúčtu";"Kód banky";"VS";"Zpráva pro příjemce";"Typ"
"1";"2. 3. 2026";"-12,5";"CZK";"";"";"";"";"Pekařství";"Platba kartou"
"2";"25. 3. 2026";"2400";"CZK";"123";"Závod";"0800";"";"Mzda";"Bezhotovostní příjem"
"3";"27. 3. 2026";"-1050,75";"CZK";"456";"";"0100";"";"Nájem";"Bezhotovostní platba"`,
      'windows-1250',
    ),
    {},
    { id: '2800000000/2010', to: '2026-03-31' },
  ],
  [
    'Nordea Sweden',
    `Bokföringsdag;Belopp;Avsändare;Mottagare;Namn;Rubrik;Saldo;Valuta;
Reserverat;-3,00;1234 56 78901;;;Kiosk;;SEK;
2026/03/27;-1050,75;1234 56 78901;;;Hyra;2336,75;SEK;
2026/03/25;2400,00;;1234 56 78901;;Lön;3387,50;SEK;
2026/03/02;-12,50;1234 56 78901;;;Kortköp Bageri;987,50;SEK;`,
  ],
  [
    'Swedbank',
    `* Transaktioner Period 2026-03-01–2026-03-31 Skapad 2026-04-01 09:00 CEST
Radnummer,Clearingnummer,Kontonummer,Produkt,Valuta,Bokföringsdag,Transaktionsdag,Valutadag,Referens,Beskrivning,Belopp,Bokfört saldo
1,8000,1234567890,"Privatkonto",SEK,2026-03-27,2026-03-26,2026-03-27,"Hyra","Hyra",-1050.75,2336.75
2,8000,1234567890,"Privatkonto",SEK,2026-03-25,2026-03-25,2026-03-25,"Lön","Lön",2400.00,3387.50
3,8000,1234567890,"Privatkonto",SEK,2026-03-02,2026-03-01,2026-03-02,"Bageri","Bageri",-12.50,987.50`,
  ],
  [
    'DNB',
    `"Dato";"Forklaring";"Rentedato";"Ut fra konto";"Inn på konto"
"27.03.2026";"Husleie";"27.03.2026";1050.75;""
"25.03.2026";"Lønn";"25.03.2026";"";2400
"02.03.2026";"Varekjøp Bakeri";"01.03.2026";12.5;""`,
    { currency: 'NOK', ...OPENS },
  ],
  [
    'Danske Bank',
    inCodePage(
      `"Dato";"Tekst";"Beløb";"Saldo";"Status";"Afstemt"
"02.03.2026";"Bageri";"-12,50";"987,50";"Udført";"Nej"
"25.03.2026";"Lønoverførsel";"2.400,00";"3.387,50";"Udført";"Nej"
"27.03.2026";"Husleje";"-1.050,75";"2.336,75";"Udført";"Nej"
"30.03.2026";"Kiosk";"-3,00";"";"Venter";"Nej"`,
      'windows-1252',
    ),
    { currency: 'DKK' },
  ],
  [
    'OP',
    `Kirjauspäivä;Arvopäivä;Määrä EUROA;Laji;Selitys;Saaja/Maksaja;Saajan tilinumero;Viite;Viesti
2026-03-02;2026-03-01;-12,50;162;PKORTTIMAKSU;Leipomo;;;
2026-03-25;2026-03-25;+2400,00;710;PALKKA;Tehdas Oy;;;
2026-03-27;2026-03-27;-1050,75;106;E-LASKU;Vuokra;FI11;;`,
    OPENS,
    { currency: 'EUR' },
  ],
  [
    'an Indian bank',
    `Txn Date,Value Date,Narration,Chq./Ref.No.,Withdrawal Amt.,Deposit Amt.,Closing Balance
02-Mar-26,02-Mar-26,POS BAKERY,001,12.50,0.00,987.50
25-Mar-26,25-Mar-26,NEFT SALARY,002,0.00,"2,400.00","3,387.50"
27-Mar-26,27-Mar-26,RENT,003,"1,050.75",0.00,"2,336.75"`,
    { currency: 'INR' },
  ],
  [
    'a language that is not known',
    `Päev|Selgitus|Arv|Jääk
02.03.2026|Pagar|12,50-|987,50
25.03.2026|Salary|2 400,00|3 387,50
27.03.2026|Üür|1 050,75-|2 336,75`,
    { currency: 'EUR' },
  ],
  [
    'a header with one side that is not known',
    `Date;Text;Kiadás;Credit
02.03.2026;Bakery;12,50;
25.03.2026;Salary;;2400,00
27.03.2026;Rent;1050,75;`,
    { currency: 'EUR', ...OPENS },
  ],
  [
    'comdirect',
    `;
"Umsätze Girokonto";"Zeitraum: 01.03.2026 - 31.03.2026";
"Neuer Kontostand";"2.336,75 EUR";

"Buchungstag";"Wertstellung (Valuta)";"Vorgang";"Buchungstext";"Umsatz in EUR";
"offen";"--";"Kartenverfügung";"Kiosk";"-3,00";
"27.03.2026";"27.03.2026";"Lastschrift / Belastung";"Miete";"-1.050,75";
"25.03.2026";"25.03.2026";"Übertrag / Überweisung";"Auftraggeber: Werk Buchungstext: Gehalt";"2.400,00";
"02.03.2026";"02.03.2026";"Kartenverfügung";"Bäckerei";"-12,50";

"Alter Kontostand";"1.000,00 EUR";`,
    {},
    { to: '2026-03-31' },
  ],
  [
    'ING Poland',
    `"Wybrane rachunki:";
"KONTO Direct (PLN)";;"11 0000 2222 3333 4444 5555 6666";
"Zakres dat:";"2026-03-01 - 2026-03-31";"Typy transakcji:";"wszystkie";;"Liczba transakcji:";3;
"Data transakcji";"Data księgowania";"Dane kontrahenta";"Tytuł";"Nr rachunku";"Kwota transakcji (waluta rachunku)";"Waluta";"Kwota blokady/zwolnienie blokady";"Waluta";"Kwota płatności w walucie";"Waluta";"Saldo po transakcji";"Waluta";;
2026-03-30;;"Kiosk";"";;;;-3,00;PLN;;;;;;
2026-03-27;2026-03-27;"Spółdzielnia";"Czynsz";'12 ';-1050,75;PLN;;;;;2336,75;PLN;;
2026-03-25;2026-03-25;"Zakład";"Wynagrodzenie";'11 ';2400,00;PLN;;;;;3387,50;PLN;;
2026-03-01;2026-03-02;"Piekarnia";"Płatność kartą";;-12,50;PLN;;;-2,90;EUR;987,50;PLN;;`,
    {},
    { currency: 'PLN', to: '2026-03-31' },
  ],
  [
    'Monzo',
    `Transaction ID,Date,Time,Type,Name,Category,Amount,Currency,Local amount,Local currency,Description,Money Out,Money In
tx_1,02/03/2026,08:12:00,Card payment,Bakery,Eating out,-12.50,GBP,-14.00,EUR,BAKERY,-12.50,
tx_2,25/03/2026,08:12:00,Bacs (Direct Credit),Works,Income,2400.00,GBP,2400.00,GBP,SALARY,,2400.00
tx_3,27/03/2026,08:12:00,Faster payment,Landlord,Bills,-1050.75,GBP,-1050.75,GBP,RENT,,`,
    OPENS,
    { currency: 'GBP' },
  ],
  [
    'NatWest',
    `
Date, Type, Description, Value, Balance, Account Name, Account Number

02/03/2026,POS,"'BAKERY , LONDON GB",-12.50,987.50,"'Salary account","'600000-12345678",
25/03/2026,BAC,"'WORKS , WAGES",2400.00,3387.50,"'Salary account","'600000-12345678",
27/03/2026,D/D,"'RENT",-1050.75,2336.75,"'Salary account","'600000-12345678",`,
    { currency: 'GBP' },
  ],
  [
    'Commerzbank',
    `Buchungstag;Wertstellung;Umsatzart;Buchungstext;Betrag;Währung;IBAN Kontoinhaber;Kategorie
27.03.2026;27.03.2026;Dauerauftrag;Miete;-1050,75;EUR;${IBAN};Wohnen
25.03.2026;25.03.2026;Gutschrift;Gehalt;2400;EUR;${IBAN};Einnahmen
02.03.2026;02.03.2026;Lastschrift;Bäckerei;-12,5;EUR;${IBAN};Lebensmittel`,
    OPENS,
    { id: IBAN },
  ],
];

describe('a table in the layout of', () => {
  it.each(LAYOUTS.map(([name, file, options, more]) => ({ name, file, options, more })))(
    '$name',
    ({ file, options, more }) => {
      expect(read(file, options)).toMatchObject({
        rows: HISTORY,
        openingBalance: '100000',
        balance: '233675',
        ...more,
      });
    },
  );
});
