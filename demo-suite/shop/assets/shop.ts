// Runs in the browser.
import type { CartUpdate } from '../routes/cart';

function element(tag: string, properties: Partial<HTMLElement>): HTMLElement {
  return Object.assign(document.createElement(tag), properties);
}

function showCartError(): void {
  const textContent = 'Ostukorvi ei õnnestunud muuta. Palun proovige uuesti!';
  document.body.append(element('p', { id: 'cart-error', className: 'msg msg-error', role: 'alert', textContent }));
}

/** Sends the change, updates the count in the header, and hands the server's markup to `show`. */
async function changeCart(link: HTMLElement, method: string, show: (html: string) => void): Promise<void> {
  // A double click is one order, not two.
  if (link.ariaBusy === 'true' || !link.dataset.item) return;
  link.ariaBusy = 'true';
  document.querySelector('#cart-error')?.remove();

  const response = await fetch(link.dataset.item, { method }).catch(() => undefined);
  if (response?.ok) {
    const { count, html } = (await response.json()) as CartUpdate;
    document.querySelector('.cart-bubble')?.replaceChildren(String(count));
    show(html);
  } else {
    showCartError();
  }
  link.ariaBusy = null;
}

function closeBox(): void {
  document.querySelector('#wnd-modal-wrapper')?.remove();
}

function addToCart(link: HTMLElement): Promise<void> {
  return changeCart(link, 'POST', (html) => {
    if (link.closest('.list-item')) link.replaceWith(element('span', { className: 'in-cart', textContent: 'Lisatud' }));
    closeBox();
    document.body.insertAdjacentHTML('beforeend', html);
    document.querySelector<HTMLElement>('.cartbtn-event.back')?.focus();
  });
}

function removeFromCart(link: HTMLElement): Promise<void> {
  return changeCart(link, 'DELETE', (html) => {
    document.querySelector('#cart-contents')?.replaceWith(element('div', { id: 'cart-contents', innerHTML: html }));
  });
}

function answerCookieBanner(button: HTMLElement): void {
  document.cookie = `consent=${button.getAttribute('value')}; path=/; samesite=lax`;
  button.closest('.cookie-banner')?.remove();
}

const ACTIONS: Record<string, (control: HTMLElement) => void | Promise<void>> = {
  add2cart: addToCart,
  remove: removeFromCart,
  close: closeBox,
  consent: answerCookieBanner,
};

document.addEventListener('click', (event) => {
  const control = event.target instanceof Element ? event.target.closest<HTMLElement>('[data-func]') : null;
  if (!control?.dataset.func) return;
  event.preventDefault();
  void ACTIONS[control.dataset.func]?.(control);
});

document.addEventListener('keydown', (event) => {
  if (event.key === 'Escape') closeBox();
});
