//! Directed graphs over dense indices, and the closure of sets along their edges.
//!
//! FIRST, FOLLOW and LALR lookaheads are each the least solution of `F(x) ⊇ F(y)` for the edges
//! `x -> y` of some relation. The nodes of a strongly connected component (Tarjan, 1972) share one
//! set, and components are found successors first, so one union for each edge solves it. This is
//! `digraph` of DeRemer and Pennello (1982), in two passes and without recursion.

use crate::bits::{BitSet, Member};

const NONE: usize = usize::MAX;

pub struct Graph {
    /// Where the successors of each node start in `targets`, and last where they all end.
    starts: Box<[usize]>,
    targets: Box<[usize]>,
}

/// The strongly connected components, numbered so that no edge leads to a higher number.
pub struct Components {
    /// The component of each node.
    pub of: Box<[usize]>,
    /// The nodes, in the order of their components.
    nodes: Vec<usize>,
}

impl Components {
    /// The nodes of each component.
    pub fn iter(&self) -> impl Iterator<Item = &[usize]> {
        self.nodes.chunk_by(|&left, &right| self.of[left] == self.of[right])
    }
}

impl Graph {
    pub fn new(nodes: usize, edges: &[(usize, usize)]) -> Self {
        let mut starts = vec![0; nodes + 1].into_boxed_slice();
        for &(from, _) in edges {
            starts[from] += 1;
        }
        for node in 0..nodes {
            starts[node + 1] += starts[node];
        }
        let mut targets = vec![0; edges.len()].into_boxed_slice();
        for &(from, to) in edges.iter().rev() {
            starts[from] -= 1;
            targets[starts[from]] = to;
        }
        Self { starts, targets }
    }

    pub fn successors(&self, node: usize) -> &[usize] {
        &self.targets[self.starts[node]..self.starts[node + 1]]
    }

    /// Adds to the set of each node the sets of all that it reaches.
    pub fn close<T: Member>(&self, sets: &mut [BitSet<T>]) {
        for component in self.components().iter() {
            let first = component[0];
            let mut union = std::mem::replace(&mut sets[first], BitSet::new(0));
            // In a cycle each member is some member's successor, so its own set is taken too.
            for &node in component {
                for &successor in self.successors(node) {
                    if successor != first {
                        union.union_with(&sets[successor]);
                    }
                }
            }
            for &node in &component[1..] {
                sets[node] = union.clone();
            }
            sets[first] = union;
        }
    }

    pub fn components(&self) -> Components {
        let count = self.starts.len() - 1;
        let mut found = Components { of: vec![NONE; count].into(), nodes: Vec::new() };
        // For a visited node, the least depth in `open` that it is known to reach.
        let mut lowest = vec![NONE; count].into_boxed_slice();
        let mut next_edge = self.starts.clone();
        let (mut open, mut path) = (Vec::new(), Vec::new());
        for root in 0..count {
            if lowest[root] == NONE {
                path.push((root, 0));
            }
            while let Some(&(node, depth)) = path.last() {
                if lowest[node] == NONE {
                    lowest[node] = depth;
                    open.push(node);
                }
                if next_edge[node] == self.starts[node + 1] {
                    path.pop();
                    if lowest[node] == depth {
                        let number = found.nodes.len();
                        for member in open.drain(depth..) {
                            found.of[member] = number;
                            found.nodes.push(member);
                        }
                    }
                    continue;
                }
                let successor = self.targets[next_edge[node]];
                if lowest[successor] == NONE {
                    path.push((successor, open.len()));
                    continue;
                }
                if found.of[successor] == NONE && lowest[successor] < lowest[node] {
                    lowest[node] = lowest[successor];
                }
                next_edge[node] += 1;
            }
        }
        found
    }
}
