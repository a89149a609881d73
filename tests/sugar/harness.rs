// The start of the program that runs the random grammars.
#![allow(unused)]

use lr_grammar::{Span, grammar};

/// From the first token to the last, if there is any.
type Extent = Option<(usize, usize)>;

fn join(extents: &[Extent]) -> Extent {
    Some((extents.iter().flatten().next()?.0, extents.iter().flatten().last()?.1))
}

fn span(extent: Extent) -> Span {
    extent.map_or(Span::default(), |(start, end)| Span { start, end })
}

fn pushed<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    list.push(item);
    list
}

macro_rules! run {
    () => {
        impl Parser {
            /// Where a token is, known without any span from the parser.
            fn at(&self, token: &str) -> Extent {
                let start = token.as_ptr().addr() - self.text;
                Some((start, start + token.len()))
            }

            /// Numbers the actions in the order in which they run.
            fn note(&mut self, value: String) -> String {
                self.actions += 1;
                format!("{}:{}", self.actions, value.replace(['"', '\\'], ""))
            }
        }

        pub fn run(text: &str) {
            match (Parser { text: text.as_ptr().addr(), actions: 0 }).start(text) {
                Ok(value) => println!("{text:?} gives {value}"),
                Err(error) => println!("{text:?} fails at {:?} {:?}", error.span(), error.expected()),
            }
        }
    };
}
