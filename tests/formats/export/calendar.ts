import ICAL from 'ical.js';

/** As an independent parser reads them, by the calendar's own account of its zone. */
export function calendarEvents(file: Buffer) {
  const calendar = new ICAL.Component(ICAL.parse(String(file)));
  return calendar.getAllSubcomponents('vevent').map((component) => {
    const { uid, summary, location, startDate, endDate } = new ICAL.Event(component);
    return {
      uid,
      summary,
      location,
      from: 1000 * startDate.toUnixTime(),
      to: 1000 * endDate.toUnixTime(),
    };
  });
}
