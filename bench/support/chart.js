const [WIDTH, LABELS, ROOM_FOR_TEXT, ROW, TOP] = [760, 330, 70, 26, 40];

const escaped = (text) => text.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** Horizontal bars of `{ label, value, text }` on a logarithmic axis, with a line at each power of ten. */
export function barChart(title, bars, tick) {
  const values = bars.map(({ value }) => Math.log10(value));
  const [least, most] = [Math.min(...values, Math.floor(Math.min(...values))) - 0.2, Math.max(...values)];
  const x = (exponent) =>
    (LABELS + ((exponent - least) / (most - least)) * (WIDTH - LABELS - ROOM_FOR_TEXT)).toFixed(1);
  const bottom = TOP + ROW * bars.length;

  const powers = Array.from(
    { length: Math.floor(most) - Math.ceil(least) + 1 },
    (_, i) => Math.ceil(least) + i,
  );
  const grid = powers.map(
    (power) =>
      `<path d="M${x(power)} ${TOP - 4}V${bottom}" stroke="#c8ccd2"/>` +
      `<text x="${x(power)}" y="${bottom + 16}" text-anchor="middle" fill="#667">${tick(10 ** power)}</text>`,
  );
  const rows = bars.map(({ label, text }, row) => {
    const y = TOP + ROW * row;
    return (
      `<text x="${LABELS - 10}" y="${y + 14}" text-anchor="end">${escaped(label)}</text>` +
      `<path d="M${LABELS} ${y + 10}H${x(values[row])}" stroke="#2f6fb3" stroke-width="17"/>` +
      `<text x="${x(values[row])}" dx="6" y="${y + 14}">${text}</text>`
    );
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${bottom + 26}" font-family="sans-serif" font-size="13" fill="#1c2128">`,
    `<rect width="100%" height="100%" fill="#fff"/>`,
    `<text x="12" y="22" font-weight="bold">${escaped(title)}</text>`,
    ...grid,
    ...rows,
    '</svg>\n',
  ].join('\n');
}
