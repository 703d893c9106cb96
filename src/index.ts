/** The library, for Node. `docs/library.md` is its reference. */

export { OctaError } from './domain/errors.ts';
export type { KeyPair } from './domain/keys.ts';
export { randomKeyPair } from './contracts/layout/statement-signature.ts';
export { NANO_PER_MINA } from './domain/money.ts';

// Statements, policies and measures
export { bankOf, parseStatement } from './domain/statement.ts';
export type { SignedStatement, Statement } from './domain/statement.ts';
export type { Transaction } from './domain/transaction.ts';
export { signStatement } from './bank/sign.ts';
export type { BankKey, CertifiedKey, Customer, SigningKey } from './bank/sign.ts';
export { newSigningKey, parseSigningKey } from './bank/key-file.ts';
export type { KeyCertificate } from './domain/key-certificate.ts';
export { verifyStatement } from './contracts/layout/statement-signature.ts';
export { parsePolicy, type Policy, type Requirement } from './domain/policy.ts';
export { measure, type Measures } from './domain/measures.ts';
export { assertEligible, judge, type Verdict } from './domain/eligibility.ts';

// Offers and records
export type { InstantTerms, LoanTerms, Offer } from './domain/offer.ts';
export { assetOf, formatAmount, type Asset, type KnownToken } from './domain/asset.ts';
export { dueAt, scheduleOf, type DuePayment, type Instalment } from './domain/schedule.ts';
export { limitOf } from './domain/credit-limit.ts';
export { emptyFile, type CreditFile } from './domain/credit-file.ts';
export { policyToMeet, standingAt, type LoanRecord, type Standing } from './domain/record.ts';
export { payoffAt, repaymentSlots, type Debt } from './domain/interest.ts';
export { anchorOf, SLOTS_PER_DAY, type ChainClock, type SlotRange } from './domain/slots.ts';

// The client
export { createClient, type ClientOptions } from './chain/client.ts';
export { perform } from './chain/perform.ts';
export type { Client, Intent, Operation, Quote, Signer } from './chain/client-types.ts';
export type { Dealing, Prover } from './chain/actions.ts';
export type { ChainLocation, MarketLocation } from './chain/network.ts';
export { keySigner } from './wallet/key-signer.ts';
export { compileCached, nodeProver } from './prover/node-prover.ts';

// Portable proofs
export { newProofRequest, verifierOf } from './portable/formats.ts';
export type { PortableProof, ProofRequest, ProvedClaim } from './portable/formats.ts';
export { makePortableProof, verifyPortableProof } from './portable/proofs.ts';
export { TransactionDataProofs } from './contracts/v1/transaction-data-proofs.ts';
export { dayAt, dayOf, type Day } from './domain/calendar.ts';

// The contracts, and what a contract needs to be a party to them
export { Market, NewOffer, OfferCall } from './contracts/v2/market.ts';
export { LoanOffer, type Application } from './contracts/v2/offer.ts';
export { OfferRecord } from './contracts/v2/state.ts';
export { FileState } from './contracts/v2/credit-file.ts';
export { fileKeyOf } from './contracts/v2/layout/file-key.ts';
export { applicationOf, newOfferOf } from './chain/v2/arguments.ts';
export { Slots } from './contracts/v1/state.ts';
export { PackedPolicy } from './contracts/credit/policy.ts';
export { authorise, ContractParty, Party } from './contracts/party.ts';
export { declareContract } from './contracts/locked-contract.ts';
export { pinnedKey, type SigningDomain } from './contracts/layout/pinned-keys.ts';

// Version 1's contracts, for offers that no Market made
export { Loan } from './contracts/v1/loan.ts';
export { LoanIndex } from './contracts/v1/loan-index.ts';
export { RecordState, Terms } from './contracts/v1/state.ts';
export { creditWitness, type CreditWitness } from './contracts/credit/witness.ts';

// A local node
export { createSandboxNode, type SandboxNode, type SandboxOptions } from './sandbox/node.ts';
export { serveSandbox, type SandboxServer } from './sandbox/http.ts';
export { sandboxNetwork } from './sandbox/location.ts';
export { SANDBOX_ACCOUNTS, SANDBOX_TOKEN } from './sandbox/accounts.ts';
