import { html } from 'hono/html';
import { PATHS } from '../urls';
import { htmlDocument } from './document';
import type { Markup } from './markup';

export function errorPage(status: number, reason: string): Markup {
  return htmlDocument(
    `Viga ${status}`,
    html`<main class="container">
      <h1>Viga ${status}</h1>
      <p class="msg msg-error" lang="en">${reason}</p>
      <a href="${PATHS.home}">Avalehele</a>
    </main>`,
  );
}
