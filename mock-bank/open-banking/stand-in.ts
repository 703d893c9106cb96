/** What the stand-ins for providers share: their customers, and a server that a test can meddle with. */
import type { IncomingHttpHeaders } from 'node:http';
import { listen, textOf, type Answer, type Running } from '../../src/bank/server/http.ts';

export interface StandInEntry {
  date: string;
  /** Credits are positive. */
  cents: number;
  text: string;
  party?: string;
  partyAccount?: string;
  /** Money from an employer, as the bank or the provider would code it. */
  isCodedAsPay?: boolean;
}

export interface StandInCustomer {
  id: string;
  name: string;
  /** Digits, from which each provider's kind of number is made. */
  number: string;
  currency: string;
  /** After all of the entries. */
  balanceCents: number;
  /** Oldest first. */
  entries: StandInEntry[];
}

export interface Call {
  method: string;
  url: URL;
  headers: IncomingHttpHeaders;
  /** Parsed JSON, or a form's fields. */
  body: Record<string, unknown>;
}

export type Serve = (call: Call) => Answer | Promise<Answer>;

/** Sees each call first, and may change it, answer it or change its answer. */
export type Meddler = (call: Call, serve: Serve) => Answer | Promise<Answer>;

const MAX_BODY_BYTES = 65_536;

export function serveStandIn(
  serve: Serve,
  meddler: Meddler = (call) => serve(call),
): Promise<Running> {
  return listen({ host: '127.0.0.1', port: 0 }, async (request, { pathname, search }) => {
    const { method = '', headers } = request;
    try {
      const text = (await textOf(request, MAX_BODY_BYTES)) ?? '';
      const isJson = headers['content-type'] === 'application/json';
      const body = isJson ? JSON.parse(text) : Object.fromEntries(new URLSearchParams(text));
      const url = new URL(`http://${headers.host}${pathname}${search}`);
      return await meddler({ method, url, headers, body }, serve);
    } catch (error) {
      return { status: 500, body: { message: String(error) } };
    }
  });
}
