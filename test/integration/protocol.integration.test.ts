import { join } from 'node:path';
import protobuf from 'protobufjs';
import { expect, test } from 'vitest';
import { PROTOCOL } from '../../sdk/engines/spark/connect/protocol.js';
import { execute, ROOT } from '../command.js';
import { python } from './python.js';

const nameOf = (node) => node.fullName.slice(1);

function factsOf(node) {
  const fields = (node.fieldsArray ?? []).map((field) => {
    const type = field.resolvedType ? nameOf(field.resolvedType) : field.type;
    const kind = field.map ? `map<${field.keyType}, ${type}>` : `${field.repeated ? 'repeated ' : ''}${type}`;
    return `${kind} ${nameOf(field)} = ${field.id}`;
  });
  const values = Object.entries(node.values ?? {}).map(([name, number]) => `${nameOf(node)}.${name} = ${number}`);
  const methods = (node.methodsArray ?? []).map(
    (method) =>
      `${nameOf(method)}(${nameOf(method.resolvedRequestType)}): ${method.responseStream ? 'stream ' : ''}${nameOf(method.resolvedResponseType)}`,
  );
  return [...fields, ...values, ...methods, ...(node.nestedArray ?? []).flatMap(factsOf)];
}

test("each method, field and enum value that we declare is in Spark's own descriptors", async () => {
  const { stdout, stderr } = await execute(python(), [join(ROOT, 'test/integration/describe_protocol.py')]);
  expect(stderr).toBe('');
  const sparks = new Set(JSON.parse(stdout));
  const ours = factsOf(protobuf.parse(PROTOCOL, { keepCase: true }).root.resolveAll());
  expect(ours).toContain('spark.connect.Plan spark.connect.ExecutePlanRequest.plan = 3');
  expect(ours.filter((fact) => !sparks.has(fact))).toEqual([]);
});
