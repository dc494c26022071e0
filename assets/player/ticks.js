// This module picks round values for an axis, and spells numbers as a reader expects them.

/** @import { AxisSpec } from "./types.js" */

/**
 * Spell a number as 1,234 or 0.012 or 1.2×10^{−9}, in the markup of markup.js.
 * @param {number} value
 * @param {number} [digits]
 * @returns {string}
 */
export function spell(value, digits = 3) {
  const [lead, power] = Math.abs(value)
    .toExponential(digits - 1)
    .split("e")
    .map(Number);
  const sign = value < 0 ? "−" : "";
  if (value !== 0 && (power < -3 || power > 5))
    return `${sign}${lead === 1 ? "" : `${lead}×`}${powerOfTen(power)}`;
  const kept = Math.max(digits, power + 1);
  FORMATS[kept] ??= new Intl.NumberFormat("en-US", { maximumSignificantDigits: kept });
  return sign + FORMATS[kept].format(Math.abs(value));
}

/** @type {Intl.NumberFormat[]} These are kept by their number of digits, being slow to make. */
const FORMATS = [];

/** @type {(power: number) => string} */
const powerOfTen = (power) => `10^{${String(power).replace("-", "−")}}`;

/**
 * @param {AxisSpec} axis
 * @param {number} low
 * @param {number} high
 * @param {number} most how many ticks there is room for
 * @returns {[number, string][]} values, each with its label
 */
export function ticksOf(axis, low, high, most) {
  if (axis.ticks) return axis.ticks.filter(([value]) => low <= value && value <= high);
  if (!axis.log || high / low < 4) return evenTicks(low, high, most);
  const [first, last] = [Math.log10(low), Math.log10(high)];
  if (last - first < 2.2) {
    const leads = (last - first) * 3 <= most ? [1, 2, 5] : [1, 3];
    return multiples(Math.floor(first), last, 1)
      .flatMap((power) => leads.map((lead) => lead * 10 ** power))
      .filter((value) => low <= value && value <= high)
      .map((value) => [value, spell(value)]);
  }
  const stride = [1, 2, 3, 4, 5, 10, 20, 50].find((at) => (last - first) / at <= most) ?? 100;
  const isPlain = first > -3.9 && last < 4.9;
  return multiples(first, last, stride).map((power) => [
    10 ** power,
    isPlain || power === 0 ? spell(10 ** power) : powerOfTen(power),
  ]);
}

/**
 * @param {number} low
 * @param {number} high
 * @param {number} most
 * @returns {[number, string][]}
 */
function evenTicks(low, high, most) {
  const rough = (high - low) / Math.max(most, 2);
  const unit = 10 ** Math.floor(Math.log10(rough));
  const digits = Math.floor(Math.log10(Math.max(-low, high) / unit)) + 1;
  if (!(digits < 16)) return [];
  // One tick alone gives no scale.
  const leads = [1, 2, 5, 10].filter((lead) => multiples(low, high, lead * unit).length > 1);
  const stride = unit * (leads.find((lead) => lead * unit >= rough) ?? leads.at(-1) ?? 1);
  return multiples(low, high, stride).map((value) => [value, spell(value, Math.max(digits, 1))]);
}

/** @type {(low: number, high: number, stride: number) => number[]} */
function multiples(low, high, stride) {
  const first = Math.ceil(low / stride - 1e-9);
  const length = Math.floor(high / stride + 1e-9) - first + 1;
  return Array.from({ length }, (_, at) => (first + at) * stride || 0);
}
