//! Writes a graph in Graphviz's DOT language.

use std::io::{self, Write};

pub struct Dot<'a>(&'a mut dyn Write);

impl<'a> Dot<'a> {
    pub fn open(out: &'a mut dyn Write) -> io::Result<Self> {
        writeln!(out, "digraph automaton {{")?;
        writeln!(out, "  rankdir=LR;")?;
        writeln!(out, "  node [shape=box, fontname=monospace];")?;
        writeln!(out, "  edge [fontname=monospace];")?;
        Ok(Self(out))
    }

    /// `attributes` is empty, or starts with a comma.
    pub fn node(&mut self, node: usize, lines: &[String], attributes: &str) -> io::Result<()> {
        // Graphviz limits the length of one string, but joins any number of them.
        let lines: Vec<_> = lines.iter().map(|line| format!("\"{}\\l\"", escape(line))).collect();
        writeln!(self.0, "  {node} [label={}{attributes}];", lines.join(" + "))
    }

    pub fn edge(&mut self, from: usize, to: usize, label: &str) -> io::Result<()> {
        writeln!(self.0, "  {from} -> {to} [label=\"{}\"];", escape(label))
    }

    pub fn close(self) -> io::Result<()> {
        writeln!(self.0, "}}")
    }
}

/// Graphviz reads HTML's entities even in a plain string.
fn escape(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
