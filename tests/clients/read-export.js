// Reads Railgap's exports with libraries that others wrote, and prints what they understood as JSON.
//   node read-export.js gtfs FOLDER      every call of every trip, at its moment in POSIX time
//   node read-export.js gtfs-rt FILE.pb  the whole message
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';

/** @param {string} folder an unpacked feed */
async function readFeed(folder) {
  const { default: readCsv } = await import('gtfs-utils/read-csv.js');
  const { default: computeStopovers } = await import('gtfs-utils/compute-stopovers.js');
  const readTable = (/** @type {string} */ name) => readCsv(join(folder, `${name}.txt`));
  const [agency] = await collect(await readTable('agency'));
  return {
    calls: await collect(computeStopovers(readTable, agency.agency_timezone)),
    routes: await collect(await readTable('routes')),
    trips: await collect(await readTable('trips')),
  };
}

/** @param {string} file */
async function readMessage(file) {
  const { default: bindings } = await import('gtfs-realtime-bindings');
  const { FeedMessage } = bindings.transit_realtime;
  return FeedMessage.toObject(FeedMessage.decode(await readFile(file)), { longs: Number, enums: String });
}

/** @template T @param {AsyncIterable<T>} items */
async function collect(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

const [format, path] = process.argv.slice(2);
console.log(JSON.stringify(format === 'gtfs' ? await readFeed(path) : await readMessage(path)));
