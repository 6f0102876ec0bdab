import { html } from 'hono/html';
import type { Cart, CartLine } from '../cart';
import { formatEuros } from '../money';
import { cartItemUrl, coverUrl, productUrl } from '../urls';
import type { Visitor } from '../visitor';
import { layout } from './layout';
import type { Markup } from './markup';

export function cartPage(visitor: Visitor): Markup {
  return layout(
    visitor,
    'Ostukorv',
    html`<h1>Ostukorv</h1>
      <div id="cart-contents">${cartContents(visitor.cart)}</div>`,
  );
}

export function cartContents(cart: Cart): Markup {
  return html`${cart.count > 0 ? cartTable(cart.lines) : html`<p class="msg msg-info">Ostukorv on tühi.</p>`}
    <ul class="cart-totals">
      <li class="order-qty">Tooteid kokku: <span class="o-value">${cart.count}</span></li>
      <li class="order-total">Kokku: <span class="o-value">${formatEuros(cart.totalCents)}</span></li>
    </ul>`;
}

function cartTable(lines: CartLine[]): Markup {
  const columns = ['Kaas', 'Toode', 'Hind', 'Kogus', 'Summa', 'Eemalda'];
  return html`<table id="tbl-cartitems">
    <thead>
      <tr>
        ${columns.map((column) => html`<th scope="col">${column}</th>`)}
      </tr>
    </thead>
    <tbody>
      ${lines.map(cartRow)}
    </tbody>
  </table>`;
}

function cartRow({ book, quantity, subtotalCents }: CartLine): Markup {
  return html`<tr class="tbl-row">
    <td><img class="cover" src="${coverUrl(book)}" alt="" /></td>
    <td class="title"><a href="${productUrl(book)}">${book.title}</a></td>
    <td>${formatEuros(book.priceCents)}</td>
    <td>${quantity}</td>
    <td class="subtotal">${formatEuros(subtotalCents)}</td>
    <td class="remove">
      <a class="cart-btn-remove" href="#" data-func="remove" data-item="${cartItemUrl(book)}"
        ><span class="icon-remove"></span
      ></a>
    </td>
  </tr>`;
}
