import { OctaError } from '../domain/errors.ts';

/** Where the site lives on its host: empty, or like `/octa`. Slashes at either end are optional. */
export function basePath(text = process.env.BASE_PATH ?? ''): '' | `/${string}` {
  const parts = text.split('/').filter(Boolean);
  if (!parts.every((part) => /^[\w~-][\w.~-]*$/.test(part))) {
    throw new OctaError('bad-base-path', `BASE_PATH must be a path such as /octa, not "${text}".`);
  }
  return parts.length > 0 ? `/${parts.join('/')}` : '';
}
