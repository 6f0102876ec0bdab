import type { html } from 'hono/html';

/** The result of an `html` template, which escapes every value put into it. */
export type Markup = ReturnType<typeof html>;
