import { html } from 'hono/html';
import type { Cart } from '../cart';
import type { Book } from '../catalogue';
import { formatEuros } from '../money';
import { PATHS } from '../urls';
import type { Markup } from './markup';

export function addToCartBox(book: Book, cart: Cart): Markup {
  return html`<div id="wnd-modal-wrapper">
    <div class="wnd" role="dialog" aria-modal="true" aria-labelledby="wnd-message">
      <button class="wnd-close" aria-label="Sulge" data-func="close"></button>
      <div class="item-messagebox">
        <div id="wnd-message" class="msg msg-info">Toode lisati ostukorvi</div>
        <ul>
          <li>${book.title}</li>
          <li>${book.author}</li>
          <li class="price">${formatEuros(book.priceCents)}</li>
        </ul>
      </div>
      <p class="cart-products">Tooteid ostukorvis: ${cart.count}</p>
      <div class="wnd-actions">
        <a class="btn btn-quiet cartbtn-event back" href="#" data-func="close">Jätka ostlemist</a>
        <a class="btn cartbtn-event forward" href="${PATHS.cart}">Mine ostukorvi</a>
      </div>
    </div>
  </div>`;
}
