//! A `macro_rules!` fragment can stand wherever its tokens could.

use lr_grammar::grammar;

#[test]
fn a_path_or_a_type_is_a_symbol() {
    macro_rules! bracketed {
        ($first:path, $second:ty) => {
            grammar! {
                struct Bracketed;
                token Digit = r"[0-9]";
                pub rule all -> (&str, Vec<&str>) { a:$first b:$second* => (a, b) }
                rule round<X> -> X { "(" X ")" }
            }
        };
    }
    bracketed!(round<Digit>, round<round<Digit>>);
    assert_eq!(Bracketed.all("(1)((2))((3))").unwrap(), ("1", vec!["2", "3"]));
}

#[test]
fn a_sum_of_bounds_stays_one_type() {
    macro_rules! pointers {
        ($object:ty) => {
            grammar! {
                struct Pointers;
                pub rule borrowed -> &'static $object { "a" => &1 }
                pub rule boxed -> Box<$object> { "a" => Box::new(2) }
            }
        };
    }
    pointers!(dyn ToString + Send);
    assert_eq!(Pointers.borrowed("a").unwrap().to_string(), "1");
    assert_eq!(Pointers.boxed("a").unwrap().to_string(), "2");
}
