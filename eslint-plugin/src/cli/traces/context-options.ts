// How a browser context was set up, from its recorded options and from its first request.
import type { Archive } from './archive.js';
import { fieldsOf, listOf, parseEvent, spell, stringOf, type Fields } from './events.js';

/** The options that change what a page shows or may do. `baseURL` is not among them: a suite may run anywhere. */
export const CONTEXT_OPTIONS =
  /^(viewport|screen|deviceScaleFactor|isMobile|hasTouch|userAgent|locale|timezoneId|geolocation|permissions|colorScheme|reducedMotion|forcedColors|contrast|offline|javaScriptEnabled|bypassCSP|ignoreHTTPSErrors|acceptDownloads|serviceWorkers|httpCredentials|extraHTTPHeaders|storageState|contextOptions)$/;
const BROWSERS_OWN =
  /^(:|sec-|accept|if-|(cookie|host|connection|user-agent|referer|priority|pragma|cache-control|upgrade-insecure-requests|te)$)/;

/** A stored login is left to the first request, which shows it without the times at which it expires. */
export function recordedOptionsOf(options: Fields): Record<string, string> {
  const names = Object.keys(options).filter((name) => CONTEXT_OPTIONS.test(name) && name !== 'storageState');
  return Object.fromEntries(names.map((name) => [name, spell(options[name])]));
}

/** `name` is that of the context's events. Requests are listed as they end, and a page's own comes before what it loads. */
export async function readFirstRequest(archive: Archive, name: string): Promise<Record<string, string>> {
  let request: Fields | undefined;
  const take = (line: Buffer): void => void (request = fieldsOf(fieldsOf(parseEvent(line).snapshot).request));
  await archive.eachLine(name.replace(/trace$/, 'network'), take, () => true);
  const headers = new Map(
    listOf(request?.headers).map((header) => {
      const { name: key, value } = fieldsOf(header);
      return [stringOf(key)?.toLowerCase() ?? '', stringOf(value) ?? ''];
    }),
  );
  // A request that was mocked, or is not for a page, lacks the headers that the network adds.
  if (!headers.has('accept-encoding') || !headers.get('accept')?.startsWith('text/html')) return {};
  return {
    locale: spell(headers.get('accept-language')),
    storageState: spell(headers.get('cookie')?.split('; ').sort() ?? []),
    extraHTTPHeaders: spell(Object.fromEntries([...headers].filter(([key]) => !BROWSERS_OWN.test(key)))),
  };
}
