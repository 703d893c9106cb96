/** What a colour means. Each has a `tone-*` class in tokens.css. */
export type Tone = 'neutral' | 'info' | 'good' | 'warn' | 'bad';
