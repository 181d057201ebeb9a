// The benchmarks' browser draws without a graphics card, and keeps off the network.
export const BROWSER_OPTIONS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];
