/** Whole numbers must be equal; fractions may differ by the order of rounding. */
export function agrees(actual, expected) {
  if (actual === expected) return true;
  const fraction = !Number.isInteger(actual) || !Number.isInteger(expected);
  return fraction && Number.isFinite(expected) && Math.abs(actual - expected) <= 1e-9 * Math.abs(expected);
}
