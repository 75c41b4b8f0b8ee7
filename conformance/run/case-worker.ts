/** What runs in a `CaseThread`. */
import { parentPort } from 'node:worker_threads';
import { dialectOf } from '../connect/dialect';
import { requestFieldsOf } from '../connect/protocol';
import { admitted } from './admission';
import type { CaseFacts, CaseMessage, CaseOrder } from './case-thread';
import { randomCases } from './cases';
import { factsOf } from './prepared';

function preparerFor(order: CaseOrder): (index: number) => CaseFacts[number] {
  const dialect = dialectOf(order.settings);
  const rules = { ...order.settings, dialect, transport: { keepsState: true } };
  const randomCase = randomCases(order.seed, order.relation, rules);
  return (index) =>
    randomCase(index)
      .draw()
      .map((original) => {
        const question = admitted(rules, original);
        return question && { ...factsOf(question), requestFields: requestFieldsOf(question, dialect) };
      });
}

let prepare: ReturnType<typeof preparerFor>;

parentPort?.on('message', (message: CaseMessage) => {
  if ('order' in message) prepare = preparerFor(message.order);
  else parentPort?.postMessage(message.indices.map((index) => prepare(index)));
});
