// Just enough of an editor to talk to a language server.

/** What VS Code's ESLint extension tells its server. */
export const EDITOR_SETTINGS = {
  validate: 'on',
  run: 'onType',
  nodePath: null,
  experimental: {},
  problems: {},
  rulesCustomizations: [],
  codeAction: { disableRuleComment: { enable: false }, showDocumentation: { enable: false } },
  codeActionOnSave: { mode: 'all' },
};

/** `settings` is the answer to the server's question for its configuration. */
export function connectTo(server, settings) {
  const waiting = new Map();
  let received = Buffer.alloc(0);
  let lastId = 0;

  function send(message) {
    const body = JSON.stringify({ jsonrpc: '2.0', ...message });
    server.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }

  function handle({ id, method, params, result, error }) {
    if (id === undefined) return;
    if (method) send({ id, result: method === 'workspace/configuration' ? params.items.map(() => settings) : null });
    else if (error) waiting.get(id).reject(new Error(error.message));
    else waiting.get(id).resolve(result);
  }

  server.stdout.on('data', (chunk) => {
    received = Buffer.concat([received, chunk]);
    for (;;) {
      const header = /^Content-Length: (\d+)\r\n\r\n/.exec(received.toString('latin1'));
      const end = header ? header[0].length + Number(header[1]) : Infinity;
      if (received.length < end) return;
      handle(JSON.parse(received.toString('utf8', header[0].length, end)));
      received = received.subarray(end);
    }
  });
  server.on('close', () => waiting.forEach(({ reject }) => reject(new Error('The language server has ended.'))));

  return {
    notify: (method, params) => send({ method, params }),
    request(method, params) {
      const id = ++lastId;
      send({ id, method, params });
      return new Promise((resolve, reject) => waiting.set(id, { resolve, reject }));
    },
  };
}
