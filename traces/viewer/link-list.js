// A list of links that is one stop of the Tab key, however long. The arrow keys move within it.
'use strict';

class LinkList {
  /** @param {HTMLElement} list */
  constructor(list) {
    this.list = list;
    /** @type {?HTMLButtonElement} The one link that Tab reaches. */
    this.stop = null;
    list.tabIndex = -1;
    list.addEventListener('focusin', ({target}) => {
      if (target instanceof HTMLButtonElement) this.stopAt(target);
    });
    list.addEventListener('keydown', (event) => this.moveFocus(event));
  }

  links() {
    return Array.from(this.list.querySelectorAll('button'));
  }

  hasFocus() {
    return this.list.contains(document.activeElement);
  }

  /** @param {?HTMLButtonElement | undefined} link */
  stopAt(link) {
    if (!link) return;
    if (this.stop) this.stop.tabIndex = -1;
    this.stop = link;
    link.tabIndex = 0;
  }

  /**
   * @param {HTMLElement[]} items Each has a link.
   * @param {number} at The item that gets the focus, if the list has it.
   */
  fill(items, at = 0) {
    const hadFocus = this.hasFocus();
    this.list.replaceChildren();
    for (const item of items) this.list.append(item);
    for (const link of this.links()) link.tabIndex = -1;
    this.stopAt(items[at]?.querySelector('button'));
    if (hadFocus) this.stop?.focus({preventScroll: true});
  }

  /**
   * Scrolls to that item and makes it the stop, but not from under the hands of somebody who is
   * using the list.
   * @param {number} at
   */
  reveal(at) {
    const {list} = this;
    const item = list.children[at];
    if (!(item instanceof HTMLElement) || this.hasFocus()) return;
    this.stopAt(item.querySelector('button'));
    if (list.matches(':hover')) return;
    const least = item.offsetTop + item.offsetHeight - list.clientHeight;
    const isInView = least <= list.scrollTop && list.scrollTop <= item.offsetTop;
    if (!isInView) list.scrollTop = Math.min(item.offsetTop, (item.offsetTop + least) / 2);
  }

  /**
   * Gives that item alone the class, and reveals it.
   * @param {number} at -1 for none.
   * @param {string} className
   */
  mark(at, className) {
    for (const [row, item] of Array.from(this.list.children).entries()) {
      item.classList.toggle(className, row === at);
    }
    this.reveal(at);
  }

  /** @param {KeyboardEvent} event */
  moveFocus(event) {
    const {key, target} = event;
    const isPlain = !(event.shiftKey || event.ctrlKey || event.altKey || event.metaKey);
    if (!isPlain || !(target instanceof HTMLButtonElement)) return;
    const links = this.links();
    const item = target.closest('li');
    /** @type {Record<string, ?HTMLButtonElement | undefined>} */
    const moves = {
      ArrowUp: item?.previousElementSibling?.querySelector('button'),
      ArrowDown: item?.nextElementSibling?.querySelector('button'),
      ArrowLeft: links[links.indexOf(target) - 1],
      ArrowRight: links[links.indexOf(target) + 1],
      Home: links[0],
      End: links.at(-1),
    };
    if (!(key in moves)) return;
    event.preventDefault();
    event.stopPropagation();
    moves[key]?.focus();
  }
}
