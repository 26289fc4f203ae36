// Steps through a failing run. The steps are in the page already, as each finding's list.
"use strict";

const element = (id) => document.getElementById(id);
let steps = [];
let index = 0;

function valuesOf(step) {
  return [...step.querySelectorAll("dl div")];
}

function clearMark() {
  document.querySelector(".line.current")?.classList.remove("current");
}

function show(wanted) {
  index = Math.min(Math.max(wanted, 0), steps.length - 1);
  const step = steps[index].cloneNode(true);
  if (index > 0) {
    const before = new Set(valuesOf(steps[index - 1]).map((value) => value.innerHTML));
    for (const value of valuesOf(step)) {
      value.classList.toggle("changed", !before.has(value.innerHTML));
    }
  }
  element("step").replaceChildren(...step.childNodes);
  element("count").textContent = `Step ${index + 1} of ${steps.length}`;
  element("back").disabled = index === 0;
  element("forward").disabled = index === steps.length - 1;
  element("stepper").hidden = false;
  clearMark();
  const line = element(step.dataset.line);
  line.classList.add("current");
  line.scrollIntoView({ block: "center" });
}

function close() {
  element("stepper").hidden = true;
  clearMark();
}

for (const button of document.querySelectorAll(".walk")) {
  button.hidden = false;
  button.addEventListener("click", () => {
    steps = [...button.parentElement.querySelectorAll("li")];
    show(0);
  });
}

const actions = {
  ArrowLeft: () => show(index - 1),
  ArrowRight: () => show(index + 1),
  Escape: close,
};
element("back").addEventListener("click", actions.ArrowLeft);
element("forward").addEventListener("click", actions.ArrowRight);
element("close").addEventListener("click", close);
document.addEventListener("keydown", (event) => {
  if (!element("stepper").hidden) actions[event.key]?.();
});
