/** A loan's due dates as an iCalendar file (RFC 5545), each with a reminder three days before. */

export interface DueDate {
  /** The same for the same payment, so that importing twice makes one entry. */
  id: string;
  dueMs: number;
  title: string;
  note: string;
  link: string;
}

const MAX_LINE_BYTES = 75;

export function calendarFile(dates: DueDate[], nowMs: number): string {
  const events = dates.flatMap((date) => eventOf(date, nowMs));
  const lines = [
    'BEGIN:VCALENDAR',
    'VERSION:2.0',
    'PRODID:-//OCTA//Loan//EN',
    ...events,
    'END:VCALENDAR',
  ];
  return lines.map((line) => `${fold(line)}\r\n`).join('');
}

function eventOf({ id, dueMs, title, note, link }: DueDate, nowMs: number): string[] {
  return [
    'BEGIN:VEVENT',
    `UID:${id}`,
    `DTSTAMP:${stamp(nowMs)}`,
    `DTSTART:${stamp(dueMs)}`,
    `SUMMARY:${escape(title)}`,
    `DESCRIPTION:${escape(note)}`,
    `URL:${link}`,
    'BEGIN:VALARM',
    'ACTION:DISPLAY',
    'TRIGGER:-P3D',
    `DESCRIPTION:${escape(title)}`,
    'END:VALARM',
    'END:VEVENT',
  ];
}

function stamp(timeMs: number): string {
  return new Date(timeMs).toISOString().replace(/[-:]|\.\d+/g, '');
}

function escape(text: string): string {
  return text.replace(/[\\;,]/g, '\\$&').replace(/\r?\n/g, '\\n');
}

function fold(line: string): string {
  const encoder = new TextEncoder();
  const pieces = [''];
  for (const character of line) {
    if (encoder.encode(pieces.at(-1) + character).length > MAX_LINE_BYTES) pieces.push(' ');
    pieces[pieces.length - 1] += character;
  }
  return pieces.join('\r\n');
}
