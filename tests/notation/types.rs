//! Types that the macro has to look into: for lifetimes, for parameters and for `Self`.

use lr_grammar::grammar;

#[test]
fn only_a_functions_own_signature_keeps_its_elided_lifetimes() {
    grammar! {
        struct Functions;
        pub rule pair -> (fn(&str) -> &str, &str) { word:"a" => (str::trim, word) }
        pub rule longer -> Box<dyn Fn(&str) -> bool + '_> {
            word:"a" => Box::new(move |other| other.len() > word.len()),
        }
    }
    let (trim, word) = Functions.pair("a").unwrap();
    assert_eq!(trim(&String::from(" a ")), word);
    assert!(Functions.longer(&String::from("a")).unwrap()("ab"));
}

#[test]
fn a_parameter_is_replaced_only_where_it_is_a_type() {
    grammar! {
        struct Parameters;
        pub rule sum -> u8 { items:each<one> => items.sum() }
        pub rule count -> usize { below<one> }
        rule one -> u8 { "1" => 1 }
        rule each<Item> -> Box<dyn Iterator<Item = Item>> {
            items:Item+ => Box::new(items.into_iter()),
        }
        rule below<N> -> usize { start:N => (start..N::MAX).count() }
    }
    assert_eq!(Parameters.sum("111").unwrap(), 3);
    assert_eq!(Parameters.count("1").unwrap(), 254);
}

#[test]
fn static_text_and_matched_text_mix_in_either_order() {
    grammar! {
        struct Escapes;
        pub rule pieces -> Vec<&str> { (newline | "a")* }
        rule newline -> &'static str { r"\n" => "\n" }
    }
    assert_eq!(Escapes.pieces(&String::from(r"a\n")).unwrap(), ["a", "\n"]);
}

#[test]
fn the_input_outlives_an_arena_that_holds_parts_of_it() {
    struct Node<'input>(&'input str);
    grammar! {
        struct Text<'arena>(&'arena str);
        pub rule length -> usize { node:node => node.0.len() + self.0.len() }
        rule node -> &'arena Node<'input> { word:"ab" => Box::leak(Box::new(Node(word))) }
    }
    grammar! {
        struct Words<'arena>(&'arena str);
        type Token = &'input str;
        token Word = _;
        pub rule length -> usize { node:node => node.0.len() + self.0.len() }
        rule node -> &'arena Node<'input> { word:Word => Box::leak(Box::new(Node(word))) }
    }
    assert_eq!(Text("c").length(&String::from("ab")).unwrap(), 3);
    assert_eq!(Words("c").length([("ab", 0..2)]).unwrap(), 3);
}

#[test]
fn self_is_the_struct_in_its_bounds_and_in_a_scan_function() {
    trait Answer {
        const ANSWER: u8;
    }
    grammar! {
        struct Bounded<T>(T) where Self: Answer;
        pub rule answer -> u8 { "?" => Self::ANSWER }
    }
    impl Answer for Bounded<()> {
        const ANSWER: u8 = 42;
    }
    assert_eq!(Bounded(()).answer("?").unwrap(), 42);

    grammar! {
        struct Notes<'input>(Vec<&'input str>);
        #[scan(Self::to_the_end)] token Note = "#";
        pub rule note { note:Note => self.0.push(note) }
    }
    impl Notes<'_> {
        fn to_the_end(_: &str, rest: &str) -> Option<usize> {
            Some(rest.len())
        }
    }
    let mut notes = Notes(Vec::new());
    notes.note("# a").unwrap();
    assert_eq!(notes.0, ["# a"]);
}
