// The earliest arrival by a timetable. A vertex's value is a time of day, and a flight helps only those who are
// there before it leaves. Such paths do not compose, so the rule has no `reuse`.
import { defineAlgorithm, Graph } from 'monopath';

const earliestArrival = defineAlgorithm({
  name: 'earliest-arrival',
  source: 0,
  unreached: Infinity,
  select: 'min',
  params: { leaveAfter: 0, minutesToChange: 40 },
  propagate: (ready, flight, p) =>
    Math.max(ready + p.minutesToChange, p.leaveAfter) <= flight.departs ? flight.arrives : Infinity,
});

const minutes = (clock) => 60 * Number(clock.slice(0, 2)) + Number(clock.slice(3));
const clock = (time) => new Date(time * 60_000).toISOString().slice(11, 16);

const timetable = [
  ['MP1', 'OSL', 'CPH', '07:00', '08:10'],
  ['MP2', 'CPH', 'LIS', '08:30', '12:10'],
  ['MP3', 'CPH', 'LIS', '10:00', '13:40'],
  ['MP4', 'OSL', 'LIS', '11:00', '15:10'],
];
const flights = await Graph.fromEdges(
  timetable.map(([code, from, to, departs, arrives]) => ({
    code,
    from,
    to,
    departs: minutes(departs),
    arrives: minutes(arrives),
  })),
);

for (const leaveAfter of ['06:00', '09:00']) {
  const result = await flights.query(earliestArrival, {
    source: 'OSL',
    params: { leaveAfter: minutes(leaveAfter) },
  });
  const codes = result.edgesTo('LIS').map((flight) => flight.code);
  console.log(`Leaving after ${leaveAfter}: in LIS at ${clock(result.get('LIS'))} by ${codes.join(', ')}`);
}
