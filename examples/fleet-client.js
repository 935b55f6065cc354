// A fleet system in miniature: it sends a vessel's ETA by DCSA Port Call 2.0, and prints the berth
// window that the terminal requests. It needs only Node.js 20, and a key with the role FLEET.
//
//   QUAYPLAN_KEY=... node examples/fleet-client.js http://127.0.0.1:4000 A107 2023-02-02T12:00+08:00
//
// It waits until a plan that knows of the ETA is published; Ctrl-C ends the wait.
const { randomUUID } = require('node:crypto');
const { setTimeout: sleep } = require('node:timers/promises');

const POLL_MILLISECONDS = 1000;

async function send(url, body) {
  const response = await fetch(url, {
    method: body ? 'POST' : 'GET',
    headers: {
      authorization: `Bearer ${process.env.QUAYPLAN_KEY}`,
      'api-version': '2.0.0',
      'content-type': 'application/json',
    },
    body: body && JSON.stringify(body),
  });
  const answer = await response.json();
  if (!response.ok)
    throw new Error(answer.feedbackElements.map(({ message }) => message).join('\n'));
  return answer;
}

async function sendEta(service, terminalCallReference, eta) {
  const event = {
    eventID: randomUUID(),
    eventUpdatedDateTime: new Date().toISOString(),
    terminalCall: { terminalCallReference },
    portCallService: { portCallServiceTypeCode: 'BERTH', portCallServiceEventTypeCode: 'ARRI' },
    timestamp: { classifierCode: 'EST', serviceDateTime: eta },
  };
  const { feedbackElements } = await send(new URL('/events', service), { events: [event] });
  console.log(`Sent the ETA ${eta} for ${terminalCallReference}.`);
  for (const { message } of feedbackElements) console.log(message);
  return event.eventID;
}

/** The terminal's requested arrival and departure, once they answer the event. */
async function awaitRequests(service, terminalCallReference, eventID) {
  const url = new URL(`/events?${new URLSearchParams({ terminalCallReference })}`, service);
  for (;;) {
    const { events } = await send(url);
    const [arrival, departure] = ['ARRI', 'DEPA'].map((move) =>
      events.find(({ portCallService }) => portCallService.portCallServiceEventTypeCode === move),
    );
    if (arrival?.replyToEventID === eventID) return { arrival, departure };
    await sleep(POLL_MILLISECONDS);
  }
}

async function main([service, reference, eta]) {
  if (!eta || !process.env.QUAYPLAN_KEY) {
    throw new Error('Usage: QUAYPLAN_KEY=KEY node fleet-client.js URL CALL ETA');
  }
  const eventID = await sendEta(service, reference, eta);
  const { arrival, departure } = await awaitRequests(service, reference, eventID);
  if (!arrival.timestamp) return console.log('The published plan has no berth for this call.');

  const berth = arrival.portCallService.serviceLocation.locationName;
  const [from, to] = [arrival, departure].map(({ timestamp }) => timestamp.serviceDateTime);
  console.log(`Berth window: ${berth} from ${from} to ${to}.`);
  const spareHours = (Date.parse(from) - Date.parse(eta)) / 3_600_000;
  if (spareHours > 0) console.log(`Slow down: there are ${spareHours.toFixed(1)} h to spare.`);
}

main(process.argv.slice(2)).catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
