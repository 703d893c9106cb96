/** The token of Mina's standard, from its own package. Nobody who uses only MINA loads this file. */
import { FungibleToken } from 'mina-fungible-token';

// Keys and caches are filed under the class's name, which a minifier would change.
Object.defineProperty(FungibleToken, 'name', { value: 'FungibleToken' });

export { FungibleToken };
