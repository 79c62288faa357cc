// Adds and removes the shelters of the guided start. Their fields repeat one set of names, and are read in order.
function guide(form) {
  const list = form.querySelector("[data-shelters]");
  const add = form.querySelector("[data-add-shelter]");

  function number() {
    all("legend", list).forEach((legend, i) => (legend.textContent = `Shelter ${i + 1}`));
    all("[data-remove]", list).forEach(button => (button.hidden = list.children.length === 1));
    add.hidden = list.children.length >= add.dataset.addShelter;
  }

  function addShelter() {
    list.append(form.querySelector("template").content.cloneNode(true));
  }

  // No page is cached, so the browser cannot bring the answers back. They are kept for as long as the tab is open.
  const draft = `guide${location.search}`;
  const fields = () => all("input:not([type=hidden]), select", form);

  function keep() {
    const answers = { shelters: list.children.length, values: fields().map(field => field.value) };
    sessionStorage.setItem(draft, JSON.stringify(answers));
  }

  function bringBack() {
    const { shelters, values } = JSON.parse(sessionStorage.getItem(draft));
    list.replaceChildren();
    while (list.children.length < shelters) addShelter();
    fields().forEach((field, i) => (field.value = values[i]));
  }

  if (performance.getEntriesByType("navigation")[0].type !== "navigate" && sessionStorage.getItem(draft)) bringBack();
  addEventListener("pagehide", keep);

  // A page that came back from a save could otherwise be had again only by sending the form again.
  history.replaceState(null, "", location.href);

  add.addEventListener("click", () => {
    addShelter();
    number();
    list.lastElementChild.querySelector("input").focus();
  });
  list.addEventListener("click", ({ target }) => {
    if (!target.matches("[data-remove]")) return;
    target.closest("fieldset").remove();
    number();
    add.focus();
  });
  number();
  form.querySelector("[aria-invalid]")?.focus();
}
