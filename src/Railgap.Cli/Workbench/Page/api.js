// Talks to the workbench's JSON API. A refusal becomes an Error with one problem on each line.

/** @param {string} path @param {RequestInit} [request] @returns {Promise<Response>} */
async function send(path, request) {
  const response = await fetch(`api/${path}`, request).catch(() => {
    throw new Error('The workbench does not answer. Is `railgap serve` still running?');
  });
  if (response.ok) return response;
  const refusal = await response.json().catch(() => ({ errors: [`The workbench answered ${response.status}.`] }));
  throw new Error(refusal.errors.join('\n'));
}

/** @param {string} path */
export const get = async path => (await send(path)).json();

/** @param {string} path @param {object} [body] */
export async function post(path, body = {}) {
  const request =
    body instanceof FormData
      ? { body }
      : { body: JSON.stringify(body), headers: { 'Content-Type': 'application/json' } };
  return (await send(path, { method: 'POST', ...request })).json();
}

/** Stops and forgets a run. It is sent even while the page closes. @param {number} run */
export const forget = run => send(`runs/${run}`, { method: 'DELETE', keepalive: true }).catch(() => null);

/** A file, with the name that the server gives it. @param {string} path @returns {Promise<[string, Blob]>} */
export async function download(path) {
  const response = await send(path),
    name = /filename\*=UTF-8''([^;]+)/.exec(response.headers.get('Content-Disposition') ?? '')?.[1];
  return [name ? decodeURIComponent(name) : path.slice(path.lastIndexOf('/') + 1), await response.blob()];
}
