// The automaton, and helpers that put names into the page only ever as text.
"use strict";

const data = JSON.parse(document.getElementById("data").textContent);
const { names, productions, lists, states } = data;
const END = 0;

// States that precedence cuts off are null.
const liveStates = states.flatMap((state, id) => (state ? [id] : []));
const numberOf = new Map(data.numbered.map((production, index) => [production, index + 1]));
const alternatives = names.map(() => []);
productions.forEach((production, id) => alternatives[production.left].push(id));

const successors = (id) => [...states[id].gotos, ...lists[states[id].shifts]];
const predecessors = states.map(() => []);
for (const id of liveStates) successors(id).forEach((target) => predecessors[target].push(id));

// Every transition into a state is on the symbol before the dot of its kernel.
function symbolInto(id) {
  const [production, dot] = states[id].kernel[0];
  return productions[production].right[dot - 1];
}

function itemText(production, dot) {
  const words = productions[production].right.map((symbol) => names[symbol]);
  if (dot !== undefined) words.splice(dot, 0, "•");
  return `${names[productions[production].left]} → ${words.join(" ") || "ε"}`;
}

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  for (const child of children.flat()) node.append(child);
  return node;
}

const byId = (id) => document.getElementById(id);
const html = (tag, attributes, ...children) =>
  fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
const stateLink = (id, text = `${id}`) => html("a", { href: `#state-${id}` }, text);
