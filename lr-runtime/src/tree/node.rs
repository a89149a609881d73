//! A place in a tree.

use super::Tree;
use crate::span::Span;
use core::hash::{Hash, Hasher};

/// An alternative that was matched, a token or a skip, in a [`Tree`].
///
/// Two are equal if they are the same node of the same tree. `Debug` prints an indented outline.
///
/// ```
/// use lr_grammar::grammar;
///
/// grammar! {
///     #[tree]
///     struct Sum;
///     skip r"\s+";
///     token Num = "[0-9]+";
///     pub rule sum { #[node(Add)] sum "+" term, term }
///     rule term { Num }
/// }
///
/// let tree = Sum.sum_tree("1 + 2");
/// let names: Vec<_> = tree.root().children().map(|child| child.name()).collect();
/// assert_eq!(tree.root().name(), "Add");
/// assert_eq!(names, ["term", "", "+", "", "term"]);
/// ```
#[derive(Clone, Copy)]
pub struct Node<'tree> {
    pub(super) tree: &'tree Tree,
    pub(super) index: usize,
}

impl<'tree> Node<'tree> {
    /// Its `#[node]` name, or else its rule's. For a token it is the spelling, for a skip its name or
    /// `""`, and for an error node `"error"`.
    ///
    /// ```
    /// # lr_grammar::grammar! { #[tree] struct Pair; skip Space = " "; pub rule pair { "(" ")" } }
    /// let tree = Pair.pair_tree("( )");
    /// assert!(tree.root().descendants().map(|it| it.name()).eq(["pair", "(", "Space", ")"]));
    /// ```
    #[inline]
    pub fn name(self) -> &'static str {
        self.tree.schema.names[self.tree.schema.name_index(self.kind())]
    }

    /// From its first token to its last. A node without tokens is empty, at the end of the token before
    /// it, or at its parent's start if that is later.
    ///
    /// ```
    /// # lr_grammar::grammar! { #[tree] struct Pair; skip " "; pub rule pair { "(" ")" } }
    /// let tree = Pair.pair_tree("( )");
    /// assert_eq!(tree.token_at(2).unwrap().span(), lr_grammar::Span::from(2..3));
    /// ```
    #[inline]
    pub fn span(self) -> Span {
        let start = |index| self.tree.entries.start(index).unwrap_or(self.tree.text.len());
        Span { start: start(self.index), end: start(self.after()) }
    }

    /// The text in its span.
    ///
    /// ```
    /// # lr_grammar::grammar! { #[tree] struct Pair; skip " "; pub rule pair { "(" ")" } }
    /// assert_eq!(Pair.pair_tree("( )").root().text(), "( )");
    /// ```
    #[inline]
    pub fn text(self) -> &'tree str {
        &self.tree.text[self.span()]
    }

    /// The node that holds it, unless it is the root.
    ///
    /// ```
    /// # lr_grammar::grammar! { #[tree] struct Pair; skip " "; pub rule pair { "(" ")" } }
    /// let tree = Pair.pair_tree("()");
    /// assert_eq!(tree.token_at(0).unwrap().parent(), Some(tree.root()));
    /// ```
    #[inline]
    pub fn parent(self) -> Option<Self> {
        self.tree.entries.parent(self.index).map(|index| self.tree.node(index))
    }

    /// The nodes that it holds directly, in the order of the text, with skipped text among them.
    ///
    /// ```
    /// # lr_grammar::grammar! { #[tree] struct Pair; skip " "; pub rule pair { "(" ")" } }
    /// assert_eq!(Pair.pair_tree("( )").root().children().count(), 3);
    /// ```
    #[inline]
    pub fn children(self) -> impl Iterator<Item = Node<'tree>> + Clone {
        let (mut next, end) = (self.index + 1, self.after());
        core::iter::from_fn(move || {
            let child = (next < end).then(|| self.tree.node(next))?;
            next = child.after();
            Some(child)
        })
    }

    /// Itself and all nodes in it, in the order of the text, each before its children.
    ///
    /// ```
    /// # lr_grammar::grammar! { #[tree] struct Pair; skip " "; pub rule pair { "(" pair? ")" } }
    /// let tree = Pair.pair_tree("((()))");
    /// assert_eq!(tree.root().descendants().filter(|it| it.name() == "pair").count(), 3);
    /// ```
    #[inline]
    pub fn descendants(
        self,
    ) -> impl DoubleEndedIterator<Item = Node<'tree>> + ExactSizeIterator + Clone {
        (self.index..self.after()).map(move |index| self.tree.node(index))
    }

    /// Whether it is a leaf: a token, a missing token or skipped text.
    ///
    /// ```
    /// # lr_grammar::grammar! { #[tree] struct Pair; skip " "; pub rule pair { "(" ")" } }
    /// assert!(Pair.pair_tree("( )").root().children().all(|it| it.is_token()));
    /// ```
    #[inline]
    pub fn is_token(self) -> bool {
        self.kind() < self.tree.schema.deleted
    }

    /// Whether it is text that the parser never sees. Besides what a `skip` matches, that is a byte-order
    /// mark, and the indentation and line breaks that the offside rule passes over.
    ///
    /// ```
    /// # lr_grammar::grammar! { #[tree] struct Pair; skip " "; pub rule pair { "(" ")" } }
    /// assert!(Pair.pair_tree("( )").token_at(1).unwrap().is_skipped());
    /// ```
    #[inline]
    pub fn is_skipped(self) -> bool {
        (self.tree.schema.first_skip()..self.tree.schema.deleted).contains(&self.kind())
    }

    /// Whether it is an empty token that recovery inserted.
    ///
    /// ```
    /// # lr_grammar::grammar! { #[tree] struct Pair; skip " "; pub rule pair { "(" ")" } }
    /// assert!(Pair.pair_tree("(").tokens().last().unwrap().is_missing());
    /// ```
    #[inline]
    pub fn is_missing(self) -> bool {
        (self.tree.schema.terminals..self.tree.schema.first_skip()).contains(&self.kind())
    }

    /// Whether it is a node around what recovery deleted, or what an `error` in the grammar took.
    ///
    /// ```
    /// # lr_grammar::grammar! { #[tree] struct Pair; skip " "; pub rule pair { "(" ")" } }
    /// let tree = Pair.pair_tree("(?)");
    /// assert_eq!(tree.root().children().find(|it| it.is_error()).unwrap().text(), "?");
    /// ```
    #[inline]
    pub fn is_error(self) -> bool {
        (self.tree.schema.deleted..=self.tree.schema.error()).contains(&self.kind())
    }

    /// Whether it is a token that the scanner gave.
    #[inline]
    pub(super) fn was_read(self) -> bool {
        self.kind() < self.tree.schema.terminals
    }

    /// Whether it is a token that recovery deleted.
    #[inline]
    pub(super) fn is_deleted(self) -> bool {
        self.parent().is_some_and(|parent| parent.kind() == self.tree.schema.deleted)
    }

    #[inline]
    pub(super) fn kind(self) -> u32 {
        self.tree.entries.label(self.index) & ((1 << self.tree.schema.kind_bits) - 1)
    }

    #[inline]
    pub(super) fn slot(self) -> u32 {
        self.tree.entries.label(self.index) >> self.tree.schema.kind_bits
    }

    /// The index after its descendants.
    #[inline]
    pub(super) fn after(self) -> usize {
        self.tree.entries.after(self.index)
    }
}

impl PartialEq for Node<'_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index && core::ptr::eq(self.tree, other.tree)
    }
}

impl Eq for Node<'_> {}

impl Hash for Node<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.index.hash(state);
    }
}
