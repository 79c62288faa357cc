// Follows a run until it ends. While the server does not answer, it asks less often.
async function watch(panel) {
  const response = await fetch(panel.dataset.progress).catch(() => null);
  const progress = response?.ok ? await response.json() : null;
  const why = response?.status === 403 ? await response.text() : offline;
  if (progress && !progress.active) {
    location.reload();
    return;
  }

  panel.querySelector("[role=status]").textContent = progress?.text ?? why;
  const bar = panel.querySelector("progress");
  if (progress?.done == null) {
    bar.removeAttribute("value");
  } else {
    bar.value = progress.done;
  }

  setTimeout(watch, progress ? 400 : 3000, panel);
}

applyStyles(document);
addChartTools(document);
sendOnce();
addEventListener("input", explainPercent);
all("[data-back]").forEach(button => button.addEventListener("click", () => history.back()));
all("[data-print]").forEach(button => button.addEventListener("click", () => print()));
all("[data-editor=table]").forEach(tableEditor);
all("[data-editor=grid]").forEach(gridEditor);
all("[data-money]").forEach(rememberMoney);
all("[data-comparison]").forEach(comparison);
all("[data-change]").forEach(optionChange);
all("[data-progress]").forEach(watch);
all("[data-confirm]").forEach(confirmFirst);
all("input[data-most]").forEach(limitUpload);
all("[data-drop]").forEach(takeDrops);
all("[data-guide]").forEach(guide);
