//! Results as Markdown, ready for `docs/performance.md`.

use std::fmt::{self, Display};

/// A table whose first column is a name, and the others figures.
pub struct Table {
    text: String,
}

impl Table {
    pub fn new(headings: &[&str]) -> Self {
        let figures = " --: |".repeat(headings.len() - 1);
        Self { text: format!("| {} |\n| --- |{figures}\n", headings.join(" | ")) }
    }

    pub fn row(&mut self, name: &str, figures: impl IntoIterator<Item = String>) {
        let figures: String = figures.into_iter().map(|figure| format!(" {figure} |")).collect();
        self.text += &format!("| {name} |{figures}\n");
    }
}

impl Display for Table {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "\n{}", self.text)
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Target {
    AtLeast(f64),
    AtMost(f64),
    Above(f64),
    Below(f64),
}

/// A table of figures beside their targets.
pub struct Targets(Table);

impl Default for Targets {
    fn default() -> Self {
        Self(Table::new(&["measure", "result", "target", "met"]))
    }
}

impl Targets {
    pub fn check(&mut self, measure: &str, result: f64, target: Target) {
        let (target, is_met) = match target {
            Target::AtLeast(bound) => (format!("≥ {bound}"), result >= bound),
            Target::AtMost(bound) => (format!("≤ {bound}"), result <= bound),
            Target::Above(bound) => (format!("> {bound}"), result > bound),
            Target::Below(bound) => (format!("< {bound}"), result < bound),
        };
        let decimals = if result.fract() == 0.0 || result >= 100.0 { 0 } else { 2 };
        let verdict = if is_met { "yes" } else { "**no**" };
        self.0.row(measure, [format!("{result:.decimals$}"), target, verdict.into()]);
    }
}

impl Display for Targets {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}
