"use strict";

const offline = "ShelterPlan is not answering, and has probably been closed. Start it again to get back to your cases.";

function all(selector, root = document) {
  return [...root.querySelectorAll(selector)];
}

function create(tag, properties) {
  return Object.assign(document.createElement(tag), properties);
}

// The content security policy allows styles set from a script, and none written in the page.
function applyStyles(root) {
  for (const element of all("[data-style]", root)) {
    element.style.cssText = element.dataset.style;
  }
}

// For a form that must be sent only on purpose, and not by Enter in one of its fields.
function ignoreEnter(form) {
  form.addEventListener("keydown", event => {
    if (event.key === "Enter" && event.target.matches("input")) event.preventDefault();
  });
}

function postTo(address, body, signal) {
  return fetch(address, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(body),
    signal,
  });
}

// The version lets the server refuse a change to a case that another tab has changed.
function post(form, body) {
  return postTo(form.getAttribute("action"), { version: Number(form.dataset.version), ...body });
}
