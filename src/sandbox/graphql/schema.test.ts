import { existsSync, readFileSync } from 'node:fs';
import { BreakingChangeType, buildClientSchema, findBreakingChanges, isEnumType } from 'graphql';
import { expect, test } from 'vitest';
import { archiveSchema, nodeSchema } from './schema.ts';

const FOLDER = '../shared/data/schemas';
const isThere = existsSync(FOLDER);
if (!isThere) console.log(`Skipping the comparison with Mina's schemas: there is no ${FOLDER}.`);

function real(name) {
  const json = JSON.parse(readFileSync(`${FOLDER}/${name}`, 'utf8'));
  return buildClientSchema(json.data ?? json, { assumeValid: true });
}

test.runIf(isThere).each([
  ['mina-node.json', nodeSchema(), ['sandboxAdvanceDays', 'sandboxReset']],
  ['mina-archive.json', archiveSchema(), []],
])('whatever the sandbox accepts, %s accepts too, with the same types', (name, ours, additions) => {
  const theirs = real(name);
  const differences = findBreakingChanges(ours, theirs)
    .filter(({ type }) => type !== BreakingChangeType.DIRECTIVE_REMOVED)
    .map(({ description }) => description);
  expect(differences).toEqual(additions.map((field) => `mutation.${field} was removed.`));

  for (const type of Object.values(ours.getTypeMap()).filter(
    ({ name }) => !name.startsWith('__'),
  )) {
    const original = theirs.getType(type.name);
    if (isEnumType(type)) expect(type.getValues()).toHaveLength(original.getValues().length);
    for (const field of Object.values(type.getFields?.() ?? {})) {
      if (additions.includes(field.name)) continue;
      expect(`${field.type}`, `${type}.${field.name}`).toBe(
        `${original.getFields()[field.name].type}`,
      );
    }
  }
});
