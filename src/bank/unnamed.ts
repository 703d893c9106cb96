/** How a statement's id starts when its file gave no account number. It identifies nobody. */
export const UNNAMED_ACCOUNT = 'unnamed account';
