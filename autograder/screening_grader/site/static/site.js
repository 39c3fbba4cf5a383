// Additions to the theme, for keyboard users, screen readers and the search.
"use strict";

// A wide table or formula scrolls sideways, which the arrow keys can do only if it can have the focus.
function letScroll(parent) {
  for (const wide of parent.querySelectorAll(".table-wrapper, .formula, pre, .practice table")) wide.tabIndex = 0;
}

document.addEventListener("DOMContentLoaded", () => {
  letScroll(document);
  document.querySelector(".sidebar-drawer").ariaLabel = "Pages";
  document.querySelector(".toc-drawer").ariaLabel = "On this page";
  for (const caption of document.querySelectorAll('.caption[role="heading"]')) caption.ariaLevel = 2;
  document.querySelector("#search-results")?.insertAdjacentHTML("beforebegin", "<h1>Search</h1>");
  if (location.protocol === "file:") DOCUMENTATION_OPTIONS.SHOW_SEARCH_SUMMARY = false; // summaries need fetch()
  // In search results, rank lessons and the glossary above the manual.
  if (window.Scorer) Scorer.score = ([page, , , , score]) => (page.startsWith("manual/") ? score : score + 100);
});
