//! Recovery ends, on any input, after work that is linear in it.

use super::helps;
use fastrand::Rng;
use lr_grammar::{ErrorKind, Recovered, grammar};
use std::cell::Cell;

grammar! {
    /// Counts the numbers.
    struct Nested;
    skip " ";
    token Num = "[0-9]+";
    pub rule value -> usize {
        Num => 1,
        "[" items:separated<value, ","> "]" => items.iter().sum(),
        "(" value ")",
        "if" a:value "then" b:value "else" c:value "end" => a + b + c,
    }
}

#[test]
fn whatever_is_open_at_the_end_is_closed() {
    let text = "[(".repeat(2_000) + "1";
    let Recovered { value, errors } = Nested.value_recovering(&text);
    assert_eq!(value, Some(1));
    assert_eq!(helps(&errors, &text), ["insert `)` `]` `)` `]` `)` `]` and 3994 more"]);
    assert!(Nested.value_recovering(&"if ".repeat(100)).value.is_some());
}

#[test]
fn what_no_search_can_repair_is_skipped() {
    let text = format!("[1, ((2 {}, 3, 4]", "end ".repeat(500));
    let Recovered { value, errors } = Nested.value_recovering(&text);
    assert_eq!((value, errors.len(), errors[0].repair().len()), (Some(4), 1, 502));
}

#[test]
fn the_parse_ends_at_the_thousandth_error() {
    let text = |errors| format!("[{}1]", "1 1, 1, ".repeat(errors));
    let Recovered { value, errors } = Nested.value_recovering(&text(999));
    assert_eq!((value, errors.len()), (Some(2_998), 999));
    let Recovered { value, errors } = Nested.value_recovering(&text(5_000));
    assert_eq!((value, errors.len()), (None, 1_000));
}

#[test]
fn too_deep_ends_the_parse() {
    grammar! {
        #[max_depth(8)]
        struct Shallow;
        #[push(main)] skip "<";
        pub rule nest { "x", "(" nest ")" }
    }
    for text in ["?((((((((((((x", "?(((x<<<<<<<<<<<<"] {
        let Recovered { value, errors } = Shallow.nest_recovering(text);
        assert_eq!((value, errors.len()), (None, 2));
        assert!(matches!(errors[1].kind(), ErrorKind::TooDeep));
    }
}

#[test]
fn errors_on_a_deep_stack_are_repaired_as_well() {
    grammar! {
        struct Right;
        pub rule list -> usize { => 0, "a" "," rest:list => rest + 1 }
    }
    let Recovered { value, errors } =
        Right.list_recovering(&("a,".repeat(4_000) + &",a,a,".repeat(200)));
    assert_eq!((value, errors.len()), (Some(4_400), 200));
}

#[test]
fn garbage_gives_a_value_and_the_same_answer_each_time() {
    let tokens = ["1", "[", "]", "(", ")", ",", "if", "then", "else", "end", "?"];
    let random = &mut Rng::with_seed(2);
    for length in [0, 1, 2, 3, 4, 5, 6, 8, 12, 500] {
        let text: Vec<_> = (0..length).map(|_| tokens[random.usize(..tokens.len())]).collect();
        let [first, second] = [(); 2].map(|()| Nested.value_recovering(&text.join(" ")));
        assert!(first.value.is_some(), "{text:?}");
        assert_eq!(format!("{first:#?}"), format!("{second:#?}"));
    }
}

#[test]
fn openers_that_read_to_the_end_are_tried_only_so_often() {
    thread_local!(static CALLS: Cell<usize> = const { Cell::new(0) });
    fn comment(_: &str, rest: &str) -> Option<usize> {
        CALLS.set(CALLS.get() + 1);
        Some(rest.find('>')? + 1)
    }
    grammar! { struct Comments; #[scan(comment)] skip "<"; pub rule one { "x" } }
    assert!(Comments.one_recovering(&format!("x{}", "<".repeat(50_000))).value.is_some());
    assert!(CALLS.get() < 5_000, "{}", CALLS.get());
}
