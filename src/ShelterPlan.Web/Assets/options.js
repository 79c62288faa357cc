function whatIf(form) {
  // A slider sends many changes while it moves, so a question waits this long for the next.
  const pauseMilliseconds = 120;
  const superseded = "A newer question in another tab took this one's place. Move a control to ask again.";
  const answer = document.getElementById("what-if-answer");
  let asking;
  let timer;

  function change() {
    const numbers = [...new FormData(form)].map(([name, value]) => [name, Math.trunc(Number(value))]);
    return { version: Number(form.dataset.version), ...Object.fromEntries(numbers) };
  }

  async function keep(event) {
    event.preventDefault();
    const keeping = event.target;
    const body = { change: change(), name: keeping.elements.title.value, asCase: event.submitter?.value === "case" };
    const response = await post(keeping, body).catch(() => null);
    const text = (await response?.text()) ?? offline;
    if (response?.ok) {
      location.assign(text);
    } else {
      keeping.querySelector("[role=status]").textContent = text;
    }
  }

  async function show(response) {
    const text = response.status === 204 ? superseded : await response.text();
    if (response.status === 200) {
      answer.innerHTML = text;
      applyStyles(answer);
    } else {
      answer.replaceChildren(create("p", { className: "empty failed", textContent: text }));
    }
  }

  async function ask() {
    const mine = new AbortController();
    asking = mine;
    

    try {
      await show(await post(form, change(), mine.signal));
    } catch {
      if (mine.signal.aborted) return;
      answer.textContent = offline;
    }

    answer.ariaBusy = null;
  }

  function showValues() {
    for (const label of all("[data-for]", form)) {
      label.textContent = form.elements[label.dataset.for].value + label.dataset.unit;
    }
  }

  function changed() {
    asking?.abort();
    answer.ariaBusy = "true";
    clearTimeout(timer);
    timer = setTimeout(ask, pauseMilliseconds);

    // A reset changes the controls only after its event.
    setTimeout(showValues);
  }

  form.elements.pathway?.addEventListener("input", ({ target }) => {
    form.elements.share.value = target.selectedOptions[0].dataset.share;
  });
  document.querySelector("[data-keep]").addEventListener("submit", keep);
  form.addEventListener("input", changed);
  form.addEventListener("reset", changed);
  form.addEventListener("submit", event => event.preventDefault());
  changed();
}
