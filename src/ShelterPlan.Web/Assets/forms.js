function confirmFirst(form) {
  form.addEventListener("submit", event => {
    if (!confirm(form.dataset.confirm)) event.preventDefault();
  });
}

// A second click sends nothing while the first is on its way. The Back button can bring a page back just as it was
// left, so the button is then put right.
function sendOnce() {
  const patienceMilliseconds = 10_000;
  let sentAt = -Infinity;

  // This comes after a form's own listeners, which may have sent it in another way.
  addEventListener("submit", event => {
    if (event.defaultPrevented) return;
    if (event.timeStamp - sentAt < patienceMilliseconds) return event.preventDefault();
    sentAt = event.timeStamp;
    const button = event.submitter ?? event.target.querySelector("button");
    const label = (button.dataset.label ??= button.textContent);
    button.textContent = event.target.dataset.busy ?? label;
    addEventListener("pagehide", () => (button.textContent = label), { once: true });
  });
  addEventListener("pagehide", () => (sentAt = -Infinity));
}

// Many people write 30% as 0.3, so a small percentage says how it is read.
function explainPercent({ target }) {
  if (!target.matches("[data-percent]")) return;
  const percent = Number(target.value.replace(",", "."));
  const note = target.parentElement.querySelector("[data-reading]") ?? create("span", { className: "failed" });
  const meant = Number((100 * percent).toPrecision(6));
  note.textContent = percent > 0 && percent < 1 ? `This is read as ${percent}%. For ${meant}%, type ${meant}.` : "";
  note.dataset.reading = "";
  note.ariaLive = "polite";
  target.after(note);
}

function limitUpload(input) {
  input.addEventListener("change", () => {
    const megabytes = [...input.files].reduce((sum, file) => sum + file.size, 0) / 2 ** 20;
    const tooLarge =
      `This is ${Math.ceil(megabytes)} MB, and on this computer the app takes up to ${input.dataset.most} MB. ` +
      "Zip the files, or export a shorter period.";
    input.setCustomValidity(megabytes > input.dataset.most ? tooLarge : "");
  });
}

// A file can be dropped anywhere on the page, where the browser would otherwise open it.
function takeDrops(form) {
  const input = form.querySelector("input");
  input.addEventListener("change", () => form.requestSubmit());
  addEventListener("dragover", event => event.preventDefault());
  addEventListener("drop", event => {
    event.preventDefault();
    input.files = event.dataTransfer.files;
    input.dispatchEvent(new Event("change"));
  });
}
