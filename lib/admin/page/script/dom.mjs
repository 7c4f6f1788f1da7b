// Builds and updates elements.

export function byId(id) {
  return document.getElementById(id);
}

// Children that are strings become text nodes, so nothing from the server is ever read as markup.
export function make(tag, className, ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

// Leaving unchanged content alone keeps a selection, or an open picker, through a refresh.
export function redraw(element, data, build) {
  const key = JSON.stringify(data);
  if (element.drawn !== key) element.replaceChildren(...build());
  element.drawn = key;
}

// Keeps one child for each item, in order, and never moves one that is in its place.
export function reconcile(parent, items, create, update) {
  const names = new Set(items.map((item) => item.name));
  for (const child of [...parent.children]) if (!names.has(child.dataset.name)) child.remove();
  let next = parent.firstElementChild;
  for (const item of items) {
    const child = next?.dataset.name === item.name ? next : parent.insertBefore(create(item.name), next);
    child.dataset.name = item.name;
    update(child, item);
    next = child.nextElementSibling;
  }
  for (let stale; (stale = next); stale.remove()) next = next.nextElementSibling;
}
