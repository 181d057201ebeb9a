// Talks to the workbench's JSON API. A refusal becomes an Error with one problem on each line.
import { saveFile } from './dom.js';

/** @param {string} method @param {string} path @param {object} [body] @returns {Promise<Response>} */
async function send(method, path, body) {
  /** @type {RequestInit} */
  const request = { method };
  if (body instanceof FormData) {
    request.body = body;
  } else if (body) {
    request.body = JSON.stringify(body);
    request.headers = { 'Content-Type': 'application/json' };
  }
  const response = await fetch(`api/${path}`, request).catch(() => {
    throw new Error('The workbench does not answer. Start it again, then reload this page.');
  });
  if (response.ok) return response;
  const refusal = await response.json().catch(() => ({ errors: [`The workbench answered ${response.status}.`] }));
  throw new Error(refusal.errors.join('\n'));
}

/** @param {string} path */
export const get = async path => (await send('GET', path)).json();

/** @param {string} path @param {object} [body] */
export const post = async (path, body = {}) => (await send('POST', path, body)).json();

/** @param {string} path @param {object} body */
export const patch = async (path, body) => (await send('PATCH', path, body)).json();

/** @param {string} path */
export const remove = path => send('DELETE', path);

/** Saves a file under the name that the server gives it. @param {string} path @param {string} [otherwise] */
export async function download(path, otherwise = 'railgap') {
  const response = await send('GET', path);
  const disposition = response.headers.get('Content-Disposition') ?? '';
  const name = /filename\*=UTF-8''([^;]+)/.exec(disposition)?.[1];
  saveFile(name ? decodeURIComponent(name) : otherwise, await response.blob());
}
