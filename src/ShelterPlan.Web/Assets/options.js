// Keeps the comparison in step with its form. The address holds the form's fields, so that they outlast a reload.
function comparison(form) {
  // A number is typed digit by digit, so a question waits this long for the next.
  const pauseMilliseconds = 300;
  const superseded = "A newer question in another tab took this one's place. Reload this page to ask again.";
  const answer = document.getElementById("comparison");
  let asking;
  let timer;

  async function show(response) {
    const text = response.status === 204 ? superseded : await response.text();
    if (response.status === 200) {
      answer.innerHTML = text;
      applyStyles(answer);
      addChartTools(answer);
    } else {
      answer.replaceChildren(create("p", { className: "empty failed", textContent: text }));
    }
  }

  async function ask() {
    const mine = new AbortController();
    asking = mine;
    const fields = [...new FormData(form)].filter(([, value]) => value !== "");
    history.replaceState(null, "", `${form.dataset.comparison}&${new URLSearchParams(fields)}`);
    try {
      await show(await postTo(form.dataset.comparison, { fields: Object.fromEntries(fields) }, mine.signal));
    } catch {
      if (mine.signal.aborted) return;
      answer.textContent = offline;
    }

    answer.ariaBusy = null;
  }

  form.addEventListener("input", () => {
    asking?.abort();
    answer.ariaBusy = "true";
    clearTimeout(timer);
    timer = setTimeout(ask, pauseMilliseconds);
  });

  ignoreEnter(form);
  ask();
}

// The sum and the price of a bed follow the user between a case's pages, for as long as the tab is open.
function rememberMoney(form) {
  const address = new URLSearchParams(location.search);
  for (const input of all("[name=budget], [name=cut], [name=bed-cost]", form)) {
    const key = `case ${address.get("id")} ${input.name}`;
    if (!address.has(input.name)) input.value = sessionStorage.getItem(key) ?? input.value;
    input.addEventListener("input", () => sessionStorage.setItem(key, input.value));
  }
}

// Saves a small change to the case, such as a new option, and shows the page again.
function optionChange(form) {
  form.addEventListener("submit", async event => {
    event.preventDefault();
    const button = form.querySelector("button");
    const fields = [...new FormData(form)].filter(([, value]) => value !== "");
    button.disabled = true;
    const response = await post(form, Object.fromEntries(fields)).catch(() => null);
    if (response?.ok) {
      location.reload();
      return;
    }

    button.disabled = false;
    form.querySelector("[role=status]").textContent = (await response?.text()) ?? offline;
  });
}
