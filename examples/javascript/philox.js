// Philox4x32-10 and scale (docs/lookup/steps.md, "Random draws"). BigInt would be slow in these
// loops.
'use strict';

/** @typedef {{high: number, low: number}} Uint64  two unsigned 32-bit words */

const WORD = 2 ** 32;

/**
 * The low word of the product of two unsigned words.
 * @param {number} a
 * @param {number} b
 */
const productLow = (a, b) => Math.imul(a, b) >>> 0;

/**
 * The high word. As a double, the product less its low word is within 2^12 of the multiple of 2^32
 * that it should be, so rounding is exact.
 * @param {number} a
 * @param {number} b
 */
const productHigh = (a, b) => Math.floor((a * b - productLow(a, b)) / WORD + 0.5);

/** @type {(value: bigint) => Uint64} */
const fromBigInt = (value) => ({high: Number(value >> 32n), low: Number(value & 0xFFFFFFFFn)});

/** @param {Uint64} value */
const toBigInt = ({high, low}) => (BigInt(high) << 32n) | BigInt(low);

/** @type {(seed: Uint64, c0: number, c1: number, c2: number, c3: number) => Uint64} */
function philox(seed, c0, c1, c2, c3) {
  let k0 = seed.low;
  let k1 = seed.high;
  for (let round = 0; round < 10; round++) {
    const high0 = productHigh(0xD2511F53, c0);
    const low0 = productLow(0xD2511F53, c0);
    c0 = (productHigh(0xCD9E8D57, c2) ^ c1 ^ k0) >>> 0;
    c1 = productLow(0xCD9E8D57, c2);
    c2 = (high0 ^ c3 ^ k1) >>> 0;
    c3 = low0;
    k0 = (k0 + 0x9E3779B9) >>> 0;
    k1 = (k1 + 0xBB67AE85) >>> 0;
  }
  return {high: c1, low: c0};
}

/**
 * floor(x * m / 2^64).
 * @param {Uint64} x
 * @param {number} m  below 2^32
 */
function scale(x, m) {
  const carry = productLow(x.high, m) + productHigh(x.low, m) >= WORD ? 1 : 0;
  return productHigh(x.high, m) + carry;
}

module.exports = {philox, scale, fromBigInt, toBigInt};
