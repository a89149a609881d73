// The address names the chosen state, so links and the back button work.

function choose(id) {
  drawAutomaton(id);
  byId("selected").replaceChildren(card(id));
  drawTable(id);
}

function followAddress() {
  const id = +/^#state-(\d+)$/.exec(location.hash)?.[1];
  if (!states[id]) return false;
  choose(id);
  byId("automaton").scrollIntoView();
  return true;
}

addEventListener("hashchange", followAddress);
// A link to the state that is chosen already changes no address.
addEventListener("click", ({ target }) => {
  if (target.closest("a")?.getAttribute("href") === location.hash) followAddress();
});
byId("search").addEventListener("input", () => listStates());
listStates();
if (!followAddress()) choose(0);
