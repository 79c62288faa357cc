function whatIf(form) {
  // A slider sends many changes while it moves, so a question waits this long for the next.
  const pauseMilliseconds = 120;
  const superseded = "A newer question in another tab took this one's place. Move a control to ask again.";
  const answer = document.getElementById("what-if-answer");
  let asking;
  let timer;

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
    const change = {};
    for (const [name, value] of new FormData(form)) {
      change[name] = Math.trunc(Number(value));
    }

    try {
      await show(await post(form, change, mine.signal));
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

  form.addEventListener("input", changed);
  form.addEventListener("reset", changed);
  form.addEventListener("submit", event => event.preventDefault());
  changed();
}
