// What stations are called on a page, and which one a planner means.

/** @import { Network } from './network.js' */

const FEWEST_SHARING_AN_ENDING = 5;
const MATCHES_NAMED = 4;

/** In lower case, without accents or punctuation. @param {string} text */
export function fold(text) {
  return text
    .toLowerCase()
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replaceAll('ł', 'l')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
}

/** How often each word occurs. @param {string[]} words */
function tally(words) {
  /** @type {Map<string, number>} */
  const counts = new Map();
  for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  return counts;
}

/**
 * Drops an ending that most names share, such as "Station", and then the operator's name before it.
 * @param {string[]} names @param {number} [share] of the names that must have the ending @returns {string[]}
 */
export function shortLabels(names, share = 0.5) {
  const least = Math.max(FEWEST_SHARING_AN_ENDING, names.length * share);
  const endings = names.map(name => /(?<=\S) \p{L}{4,}$/u.exec(name)?.[0] ?? '');
  const common = [...tally(endings.filter(Boolean))].find(([, count]) => count >= least)?.[0];
  if (!common) return names;
  const shorter = names.map((name, index) => (endings[index] === common ? name.slice(0, -common.length) : name));
  const staysDistinct = new Set(shorter).size === new Set(names).size;
  return staysDistinct ? shortLabels(shorter, 0.2) : names;
}

/**
 * Each station's name, with its identifier where another station has that name too.
 * @param {TimeDistance['stations']} stations
 */
export function uniqueNames(stations) {
  const uses = tally(stations.flatMap(({ id, name }) => (id === name ? [id] : [id, name])));
  return stations.map(({ id, name }) => (uses.get(name) === 1 || name === id ? name : `${name} (${id})`));
}

/** By name or identifier, in any case, without accents, or shortened. @param {Network} network @param {string} text */
export function findStation({ stations, names, labels }, text) {
  const exact = text.trim();
  if (!exact) throw new Error('Name a station at each end.');
  const folded = fold(text);
  /** From the strictest to the loosest. @type {((station: number) => boolean)[]} */
  const tests = [
    station => names[station] === exact,
    station => stations[station].id === exact,
    station => fold(stations[station].name) === folded || fold(labels[station]) === folded,
    station => fold(names[station]).startsWith(folded),
    station => fold(names[station]).includes(folded),
  ];
  for (const test of tests) {
    const matches = [...stations.keys()].filter(test);
    if (matches.length === 1) return matches[0];
    if (matches.length === 0) continue;
    const named = matches.slice(0, MATCHES_NAMED).map(station => names[station]);
    const more = matches.length > MATCHES_NAMED ? ' and more' : '';
    throw new Error(`“${text}” fits ${named.join(', ')}${more}.`);
  }
  throw new Error(`There is no station “${text}”.`);
}
