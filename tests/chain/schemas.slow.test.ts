import { existsSync, globSync, readFileSync } from 'node:fs';
import { buildClientSchema, getOperationAST, getVariableValues, parse, validate } from 'graphql';
import { expect, test } from 'vitest';
import { readGenesisHash } from '../../src/chain/read/status.ts';
import { Service } from '../../src/chain/service.ts';
import { DEFAULT_TIMING } from '../../src/chain/timing.ts';
import { SANDBOX_TOKEN } from '../../src/sandbox/accounts.ts';
import { SANDBOX_PLACES } from '../../src/sandbox/location.ts';
import { topUpScene } from '../support/top-up.ts';
import { plantMarketOffers, plantOffer, plantRecord, reaches, recordOf } from '../support/world.ts';

const FOLDER = '../shared/data/schemas';

function schemaOf(name) {
  const introspection = JSON.parse(readFileSync(`${FOLDER}/mina-${name}.json`, 'utf8'));
  return buildClientSchema(introspection.data ?? introspection, { assumeValid: true });
}

async function everyRequest() {
  const { world, control, offer, openTab } = await topUpScene();
  const requests = { node: [], archive: [] };
  const [node, archive] = Object.values(requests).map((seen) => (request) => {
    seen.push(request);
    return world.node.graphql(request);
  });
  const options = { network: { ...SANDBOX_PLACES, nodes: [node], archives: [archive] } };

  const dealing = await plantRecord(world, offer, recordOf('requested'));
  const [dollars] = await plantMarketOffers(world, { token: SANDBOX_TOKEN.address });
  await control.holdBlocks(true);
  const client = openTab(options);
  await readGenesisHash(new Service('node', [node], DEFAULT_TIMING));
  await Promise.all([
    client.listOffers(),
    client.listDealings(offer),
    client.listDealings(await plantOffer(world, {}, { announcer: null })),
    client.histories([dealing.subject]),
    client.quote({ kind: 'top-up', offer: dollars, amountNano: 1n }),
    client.creditFile({ market: dollars.market, bank: offer.lender, subject: dealing.subject }),
  ]);
  const id = await client.start({ kind: 'reject', dealing });
  await reaches(client, id, { stage: 'waiting' });
  await reaches(client, await client.start({ kind: 'pause', offer }), { stage: 'waiting' });
  client.close();
  await control.produceBlock();
  await control.skipBlocks({ count: 300 });
  await openTab(options).operations.settled(id);
  return requests;
}

test("every query validates against the daemon's and the archive's schemas", async (context) => {
  context.skip(!existsSync(FOLDER), `${FOLDER} is not there`);
  const names = new Set();
  for (const [service, requests] of Object.entries(await everyRequest())) {
    const schema = schemaOf(service);
    for (const { query, variables = {} } of requests) {
      const document = parse(query);
      const { name, variableDefinitions } = getOperationAST(document);
      names.add(name.value);
      expect.soft(validate(schema, document), query).toEqual([]);
      expect.soft(getVariableValues(schema, variableDefinitions, variables).errors).toBeUndefined();
    }
  }

  const sources = globSync('src/chain/**/*.ts').map((path) => readFileSync(path, 'utf8'));
  const written = sources.join().match(/(?<=[`'](query|mutation) )[A-Z]\w+/g);
  expect([...names].sort()).toEqual([...new Set(written)].sort());
});
