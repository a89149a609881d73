//! A list's items wait among other values of their type, and are moved in batches.

use lr_grammar::grammar;

grammar! {
    struct Lists;
    skip " ";
    token Num = "[0-9]+";

    pub rule all -> Vec<usize> { number* }
    pub rule units -> Vec<()> { nothing+ }
    pub rule optional -> Vec<usize> { separated<options, ","> }

    rule number -> usize {
        n:Num => n.parse()?,
        "(" inner:number* ")" => inner.iter().sum(),
        "[" _before:number+ "|" last:number "|" _after:number+ "]" => last,
        "{" first:(number ":") "}" => first,
        "<" number ">",
        "<" error ">" => 0,
    }
    rule nothing { "." }
    rule options -> usize { "a"? "b"? "c"? "d"? "e"? "f"? "g"? "h"? "i"? "j"? all:number+ => all.len() }
}

fn numbers(count: usize) -> String {
    (0..count).map(|number| format!("{number} ")).collect()
}

#[test]
fn a_list_of_any_length_keeps_its_order() {
    for count in [0, 1, 2, 63, 64, 65, 127, 128, 129, 1000] {
        assert_eq!(Lists.all(&numbers(count)).unwrap(), Vec::from_iter(0..count));
        assert_eq!(Lists.units(&".".repeat(count + 1)).unwrap().len(), count + 1);
    }
}

#[test]
fn lists_of_one_type_nest() {
    for count in [1, 63, 64, 65, 200] {
        let (inner, sum) = (numbers(count), (0..count).sum());
        let text = format!("{inner} ({inner}) [{inner} | 7 | {inner}] {{8:}}");
        assert_eq!(Lists.all(&text).unwrap(), Vec::from_iter((0..count).chain([sum, 7, 8])));
        assert_eq!(Lists.optional(&format!("b j {inner}, 1")).unwrap(), [count, 1]);
    }
}

#[test]
fn a_separator_can_hold_a_list_of_the_items_type() {
    grammar! {
        struct Gaps(Vec<u8>);
        token Digit = "[0-9]";
        pub rule all -> Vec<u8> { separated1<digit, gap> }
        #[inline] rule gap { "(" digits:digit+ ")" => self.0.extend(digits) }
        rule digit -> u8 { digit:Digit => digit.parse()? }
    }
    let mut gaps = Gaps(Vec::new());
    assert_eq!(gaps.all("1(23)4(5)6").unwrap(), [1, 4, 6]);
    assert_eq!(gaps.0, [2, 3, 5]);
}

#[test]
fn recovery_drops_the_items_of_a_list_that_it_pops() {
    for count in [1, 64, 70] {
        let text = format!("5 < {} ? > 6", "(".to_owned() + &numbers(count));
        assert_eq!(Lists.all_recovering(&text).value.unwrap(), [5, 0, 6]);
    }
}
