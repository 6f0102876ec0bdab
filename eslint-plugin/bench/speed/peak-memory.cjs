// Loaded ahead of each measured program. It tells the process's peak memory in megabytes, on a channel of its own.
const process = globalThis.process;
process.on('exit', () => process.getBuiltinModule('fs').writeSync(3, String(process.resourceUsage().maxRSS / 1024)));
