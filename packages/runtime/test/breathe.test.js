import { expect, test } from 'vitest';
import { nextTask } from '../src/rpc/breathe';

test('a loop that awaits nextTask() lets the messages of other ports in', async () => {
  const { port1, port2 } = new MessageChannel();
  let [turns, heardAt] = [0, undefined];
  port1.onmessage = () => {
    heardAt = turns;
  };
  for (; turns < 10; turns++) {
    await nextTask();
    if (turns === 3) port2.postMessage(null);
  }
  port1.close();
  expect(heardAt).toBeLessThanOrEqual(5);
});
