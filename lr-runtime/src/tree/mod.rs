//! The lossless tree of a grammar with `#[tree]`.
//!
//! ```text
//! machine --record--> steps --build--> entries <-- Tree, Node, views
//! ```
//!
//! `record` is the machine's sink, and only notes each shift and reduction. If the parse ends early,
//! `close` adds the steps that finish it. `build` then plays the steps backwards, which visits the tree
//! from the top down, while `gaps` fills in the text between the tokens. The result is one flat array of
//! `entries`. What all this needs to know of a grammar is in `schema`.

mod blank_line;
mod build;
mod close;
mod completion;
mod entries;
mod gaps;
mod node;
mod outline;
mod record;
mod schema;
mod views;

pub use node::Node;
pub use views::Items;

/// What the generated code of a tree is made of.
pub(crate) mod generated {
    pub use super::schema::{Endings, Recipes, Schema, TreeGrammar};
    pub use super::views::{Fields, Items, kind_in, token_in};
    pub use super::{Node, Tree, parse_tree, with_text};
    pub use alloc::string::String;
    pub use core::cmp::{Eq, PartialEq};
    pub use core::convert::{AsRef, Into};
    pub use core::fmt::Debug;
    pub use core::hash::Hash;
}

use crate::error::{Error, ErrorKind};
use crate::recovery::{RecoveringParse, in_order};
use crate::scanner::Functions;
use crate::source::Text;
use crate::span::Span;
use crate::tables::Target;
use alloc::format;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use entries::Entries;
use gaps::Gaps;
use record::Recorder;
use schema::{Schema, TreeGrammar};

/// Offsets have 32 bits.
const MAX_LENGTH: usize = u32::MAX as usize;

/// A text, its syntax tree and its errors. A grammar with `#[tree]` makes one of any text.
///
/// `Debug` prints an indented outline, and then the errors.
///
/// ```
/// use lr_grammar::grammar;
///
/// grammar! {
///     #[tree]
///     struct List;
///     skip r"\s+";
///     token Name = "[a-z]+";
///     pub rule list { "[" separated<Name, ","> "]" }
/// }
///
/// let tree = List.list_tree("[a, b");
/// let outline = r#"list 0..5
///   "[" 0..1
///   Name 1..2 "a"
///   "," 2..3
///   skipped 3..4 " "
///   Name 4..5 "b"
///   missing "]" 5..5
/// "#;
/// assert_eq!(format!("{:?}", tree.root()), outline);
/// assert_eq!(tree.errors().len(), 1);
/// ```
#[derive(Clone)]
pub struct Tree {
    text: String,
    entries: Entries,
    /// Shared, since an `Error` cannot be cloned. It is opaque because clippy would otherwise find interior
    /// mutability in it, and warn of each `Node` that is used as a key.
    errors: Arc<dyn AsRef<[Error]> + Send + Sync>,
    schema: &'static Schema,
    expected_at: fn(&Tree, usize) -> Vec<&'static str>,
    start: Target,
}

impl Tree {
    /// The text that was parsed.
    ///
    /// ```
    /// # lr_grammar::grammar! { #[tree] struct Pair; skip " "; pub rule pair { "(" ")" } }
    /// assert_eq!(Pair.pair_tree("( )").text(), "( )");
    /// ```
    #[inline]
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The top node, which spans all of the text.
    ///
    /// ```
    /// # lr_grammar::grammar! { #[tree] struct Pair; skip " "; pub rule pair { "(" ")" } }
    /// let tree = Pair.pair_tree(" () ");
    /// assert_eq!((tree.root().name(), tree.root().text()), ("pair", " () "));
    /// ```
    #[inline]
    pub fn root(&self) -> Node<'_> {
        self.node(0)
    }

    /// The syntax errors, as the `*_recovering` method gives them.
    ///
    /// ```
    /// # lr_grammar::grammar! { #[tree] struct Pair; skip " "; pub rule pair { "(" ")" } }
    /// assert_eq!(Pair.pair_tree("(").errors()[0].expected(), [")"]);
    /// ```
    #[inline]
    pub fn errors(&self) -> &[Error] {
        (*self.errors).as_ref()
    }

    /// The leaves, with skipped text and missing tokens. Their texts, joined, are the text.
    ///
    /// ```
    /// # lr_grammar::grammar! { #[tree] struct Pair; skip " "; pub rule pair { "(" ")" } }
    /// let tree = Pair.pair_tree("( ?)");
    /// assert!(tree.tokens().map(|token| token.text()).eq(["(", " ", "?", ")"]));
    /// ```
    #[inline]
    pub fn tokens(&self) -> impl DoubleEndedIterator<Item = Node<'_>> + Clone {
        self.root().descendants().filter(|node| node.is_token())
    }

    /// The leaf that holds the byte at `offset`, unless the text ends before it.
    ///
    /// ```
    /// # lr_grammar::grammar! { #[tree] struct Pair; skip " "; pub rule pair { "(" ")" } }
    /// let tree = Pair.pair_tree("( )");
    /// assert_eq!(tree.token_at(2).map(|token| token.name()), Some(")"));
    /// assert_eq!(tree.token_at(3), None);
    /// ```
    #[inline]
    pub fn token_at(&self, offset: usize) -> Option<Node<'_>> {
        (offset < self.text.len()).then(|| self.node(self.entries.last_starting_by(offset)))
    }

    /// The tokens that could stand at a cursor, as [`Error::expected`] lists them. A cursor inside a token
    /// or just after a word asks what could replace it. An `offset` past the end stands for the end.
    ///
    /// It parses the text before the cursor again.
    ///
    /// ```
    /// # lr_grammar::grammar! { #[tree] struct Switch; skip " "; pub rule switch { "turn" ("on" | "off") } }
    /// let tree = Switch.switch_tree("turn o");
    /// assert_eq!(tree.expected_at(2), ["turn"]);
    /// assert_eq!(tree.expected_at(6), ["off", "on"]);
    /// ```
    pub fn expected_at(&self, offset: usize) -> Vec<&'static str> {
        (self.expected_at)(self, offset.min(self.text.len()))
    }

    #[inline]
    fn node(&self, index: usize) -> Node<'_> {
        Node { tree: self, index }
    }
}

/// Parses `text` from the entry point `start`. `parser` is only shown to `#[when]` and `#[scan]`.
///
/// The struct may name the text's lifetime, so the caller has to lend the text, and then to hand it over
/// by [`with_text`].
#[inline(never)]
pub fn parse_tree<'input, G, P>(parser: &P, text: &'input str, start: Target) -> Tree
where
    G: TreeGrammar + Functions<'input, P>,
{
    let is_too_long = text.len() > MAX_LENGTH;
    let read = if is_too_long { "" } else { text };
    let (grammar, input) = (G::GRAMMAR, G::input(read));
    let new_parse = || {
        let sink = Recorder::<G, P>::new(parser, read.len());
        RecoveringParse::new(grammar, start, Text::new(grammar, input), sink)
    };
    let mut parse = new_parse();
    if is_too_long {
        parse.errors.push(too_long(text.len()));
        parse.sink.record.delete_unread_text();
        close::finish_productions(&mut parse.machine, &mut parse.sink.record);
    } else if !parse.run_or_start_again(new_parse) {
        let kind = parse.errors.last().map(Error::kind);
        if !matches!(kind, Some(ErrorKind::TooDeep | ErrorKind::TooAmbiguous)) {
            close::end_fork(&mut parse);
        }
        close::delete_rest(&mut parse.source, &mut parse.sink);
        close::finish_productions(&mut parse.machine, &mut parse.sink.record);
    }
    let gaps = Gaps::<G, P>::new(input, parser, parse.source.mode_stacks());
    let entries = build::build(parse.sink.record, gaps, read);
    let errors = Arc::new(in_order(parse.errors, grammar, input));
    let expected_at = completion::expected_at::<G>;
    Tree { text: String::new(), entries, errors, schema: G::schema(), expected_at, start }
}

#[inline]
pub fn with_text(tree: Tree, text: String) -> Tree {
    Tree { text, ..tree }
}

#[cold]
fn too_long(length: usize) -> Error {
    let message = format!("the text has {length} bytes, and a tree can hold at most {MAX_LENGTH}");
    Error::custom(message.into(), Span::empty_at(0))
}
