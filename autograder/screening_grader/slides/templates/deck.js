// Fit each slide's text to the slide, and handle the keys, clicks and the speaker's window.
"use strict";

const pages = [...document.querySelectorAll(".page")];
const stepsOf = (page) => [...page.querySelectorAll(".step")];
const COMFORTABLE_FONT = 34, SMALLEST_FONT = 14;
let place = 0, step = 0, speaker = null, began = 0;

function fit(slide) {
  const content = slide.querySelector(".content");
  const picture = slide.querySelector("figure img");
  const options = slide.querySelector(".options");
  if (!content) return;
  if (picture && slide.querySelector(".text").textContent.trim() && !slide.querySelector(".text :is(table, math[display=block])")) {
    slide.classList.toggle("beside", picture.naturalWidth < 2.2 * picture.naturalHeight);
  }
  // Do not break a line inside "64 / 68", or after an equals sign.
  const texts = document.createTreeWalker(content, NodeFilter.SHOW_TEXT);
  for (let text; (text = texts.nextNode()); ) {
    if (!text.parentElement.closest("pre")) text.data = text.data.replace(/(?<=\d) ([/×]) (?=\d)/g, "\xa0$1\xa0").replaceAll("= ", "=\xa0");
  }
  const largest = parseFloat(getComputedStyle(slide).fontSize);
  function fitsDownTo(smallest) {
    for (let size = largest; size >= smallest; size -= 2) {
      slide.style.fontSize = `${size}px`;
      options?.classList.remove("stacked");
      options?.classList.toggle("stacked", options.firstElementChild.offsetTop !== options.lastElementChild.offsetTop);
      if (content.scrollHeight <= content.clientHeight + 1 && content.scrollWidth <= content.clientWidth + 1) return true;
    }
  }
  // A table reads best with each row on one line, if that leaves it large enough.
  slide.classList.add("one-line-rows");
  if (fitsDownTo(COMFORTABLE_FONT)) return;
  slide.classList.remove("one-line-rows");
  fitsDownTo(SMALLEST_FONT);
}

function reveal(page, count) {
  stepsOf(page).forEach((one, n) => one.classList.toggle("later", n >= count));
  page.firstElementChild.classList.toggle("waiting", count === 0);
}

function show() {
  pages.forEach((page, n) => page.classList.toggle("current", n === place));
  reveal(pages[place], step);
  document.body.classList.toggle("at-start", place === 0);
  const scale = Math.min(innerWidth / pages[place].offsetWidth, innerHeight / pages[place].offsetHeight);
  document.body.style.setProperty("--scale", scale);
  history.replaceState(null, "", `#${place + 1}`);
  if (place) began ||= Date.now();
  tellSpeaker();
}

function goTo(number, isRevealed = false) {
  place = Math.max(0, Math.min(number, pages.length - 1));
  step = isRevealed ? stepsOf(pages[place]).length : 0;
}

function tellSpeaker() {
  if (!speaker || speaker.closed) return;
  const title = (page) => page?.querySelector("h1, h2")?.textContent ?? (page ? "a slide with no title" : "the end");
  const set = (id, text) => (speaker.document.getElementById(id).textContent = text);
  set("clock", `Slide ${place + 1} of ${pages.length}. Minutes so far: ${began ? Math.floor((Date.now() - began) / 60000) : 0}.`);
  set("now", title(pages[place]));
  set("next", `Next click: ${step < stepsOf(pages[place]).length ? "reveals more on this slide" : title(pages[place + 1])}`);
  speaker.document.getElementById("notes").innerHTML = pages[place].querySelector(".notes").innerHTML;
}

function openSpeaker() {
  speaker = open("", "speaker", "popup,width=760,height=640");
  if (!speaker) return alert("The browser blocked the speaker's window. Allow pop-ups for this page, or press N.");
  speaker.document.title = `Notes: ${document.title}`;
  speaker.document.head.append(document.querySelector("style").cloneNode(true));
  speaker.document.body.className = "speaker";
  speaker.document.body.innerHTML = '<p id="clock" class="time"></p><h2 id="now"></h2><div id="notes"></div><p id="next" class="time"></p>';
  speaker.onkeydown = onKey;
}

const next = () => (step < stepsOf(pages[place]).length ? step++ : place < pages.length - 1 && goTo(place + 1));
const back = () => (step ? step-- : goTo(place - 1, true));
const ACTIONS = {
  ArrowRight: next, ArrowDown: next, PageDown: next, " ": next,
  ArrowLeft: back, ArrowUp: back, PageUp: back,
  Home: () => goTo(0),
  End: () => goTo(pages.length - 1),
  f: () => (document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen()),
  n: () => document.body.classList.toggle("with-notes"),
  p: () => print(),
  s: openSpeaker,
};

function act(action) {
  action();
  show();
}

function onKey(event) {
  const action = ACTIONS[event.key.length === 1 ? event.key.toLowerCase() : event.key];
  if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.key === " " && event.target.closest("button")) return;
  event.preventDefault();
  act(action);
}

addEventListener("load", () => {
  const fromAddress = () => goTo((parseInt(location.hash.slice(1), 10) || 1) - 1);
  document.querySelectorAll(".slide").forEach(fit);
  document.body.classList.add("showing");
  act(fromAddress);
  addEventListener("keydown", onKey);
  addEventListener("resize", show);
  addEventListener("hashchange", () => act(fromAddress));
  addEventListener("beforeprint", () => pages.forEach((page) => reveal(page, Infinity)));
  addEventListener("afterprint", show);
  addEventListener("click", (event) => {
    if (event.target.dataset.key) {
      if (event.detail) event.target.blur(); // so that the space bar still means "next"
      act(ACTIONS[event.target.dataset.key]);
    } else if (!event.target.closest("a, .notes") && getSelection().isCollapsed) {
      act(event.clientX < innerWidth / 4 ? back : next);
    }
  });
  setInterval(tellSpeaker, 20000);
});
