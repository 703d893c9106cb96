/** The permissions of the accounts that version 2 adds. Offers and records have version 1's. */
import { LOCKED_PERMISSIONS, type PermissionTable } from '../../layout/permissions.ts';

/** Only its proof can spend. The token standard insists that anyone may `access` and `receive`. */
export const VAULT_PERMISSIONS: PermissionTable = {
  ...LOCKED_PERMISSIONS,
  access: 'None',
  editState: 'Impossible',
};

/**
 * Only the Market's proofs can reach a badge, and each payout sets these again: see `LoanOffer`.
 * A file's key is public, so anyone can put an offer, and thus a badge, where a customer's file
 * will be. Its state must stay writable, or that would shut the customer out for good.
 */
export const BADGE_PERMISSIONS: PermissionTable = {
  ...VAULT_PERMISSIONS,
  editState: 'None',
  send: 'Impossible',
  setPermissions: 'None',
};
