//! Finds left recursion, `A =>+ A x`: a loop in the graph that leads from each nonterminal to those
//! that can start one of its productions, also after symbols that can be empty.

use lr_analysis::grammar::{Grammar, ProductionId, Symbol};
use lr_analysis::graph::Graph;
use lr_analysis::sets;

pub struct LeftCorners {
    /// For each nonterminal, a number that it shares with just those on a loop with it.
    pub components: Box<[usize]>,
    edges: Vec<(usize, usize)>,
    /// The production that makes each edge.
    productions: Vec<ProductionId>,
}

impl LeftCorners {
    pub fn new(grammar: &Grammar) -> Self {
        let (nullable, reachable) = (sets::nullable(grammar), sets::reachable(grammar));
        let (mut edges, mut productions) = (Vec::new(), Vec::new());
        for (index, production) in grammar.productions.iter().enumerate() {
            let left = production.left.index();
            for symbol in production.right.iter().filter(|_| reachable[left]) {
                let Symbol::Nonterminal(corner) = symbol else { break };
                edges.push((left, corner.index()));
                productions.push(ProductionId::new(index));
                if !nullable[corner.index()] {
                    break;
                }
            }
        }
        let components = Graph::new(grammar.nonterminals.len(), &edges).components().of;
        Self { components, edges, productions }
    }

    /// The first production through which a nonterminal can start with itself.
    pub fn recursion(&self) -> Option<ProductionId> {
        let loops = |&(from, to): &(usize, usize)| self.components[from] == self.components[to];
        Some(self.productions[self.edges.iter().position(loops)?])
    }
}
