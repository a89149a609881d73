use lr_grammar::{ErrorKind, Location, Span, grammar};
use std::collections::HashMap;

#[test]
fn self_is_the_struct() {
    grammar! {
        struct Eval<'a> { variables: &'a HashMap<String, i64>, reads: usize }
        token Name = r"[a-z]+";
        pub rule value -> i64 {
            n:Name => {
                self.reads += 1;
                *self.variables.get(n).ok_or("unknown name")?
            }
        }
    }
    let variables = HashMap::from([("x".to_owned(), 4)]);
    let mut eval = Eval { variables: &variables, reads: 0 };
    assert_eq!(eval.value("x").unwrap(), 4);
    assert_eq!(eval.value("y").unwrap_err().to_string(), "1:1: unknown name");
    assert_eq!(eval.reads, 2);
}

#[derive(Clone, Debug, PartialEq)]
enum Mistake {
    Overflow,
    DivisionByZero,
    Reserved,
}

impl From<std::num::ParseIntError> for Mistake {
    fn from(_: std::num::ParseIntError) -> Self {
        Self::Overflow
    }
}

macro_rules! refuse {
    ($mistake:expr) => {
        return Err($mistake)
    };
}

grammar! {
    struct Divide;
    type Error = Mistake;
    skip r"\s+";
    token Num = r"[0-9]+";
    left "/";
    pub rule expr -> u8 {
        l:expr "/" r:expr => match l.checked_div(r) {
            Some(quotient) => quotient,
            None => return Err(Mistake::DivisionByZero),
        }
        "[" n:number "]" => n,
        "todo" => refuse!(Mistake::Reserved),
        number,
    }
    #[inline]
    rule number -> u8 { n:Num => n.parse()? }
}

#[test]
fn a_failure_takes_the_span_of_its_alternative() {
    let failure = |text| {
        let error = Divide.expr(text).unwrap_err();
        (error.span(), error.into_kind())
    };
    let custom = |range, mistake| (Span::from(range), ErrorKind::Custom(mistake));
    assert_eq!(failure(" 8 / 2 / 0 "), custom(1..10, Mistake::DivisionByZero));
    assert_eq!(failure("1 / [ 256 ]"), custom(6..9, Mistake::Overflow));
    assert_eq!(failure("1 / todo"), custom(4..8, Mistake::Reserved));
    assert_eq!(
        Divide.expr("1 /\n 300").unwrap_err().location(),
        Some(Location { line: 2, column: 2 })
    );
}

#[test]
fn an_action_ends_where_a_match_arm_would() {
    grammar! {
        struct Arms;
        pub rule arm -> usize {
            "a" => { 1 }
            ("b" | "B") => match 2 { 0 => 0, other => other }
            "c" => HashMap::<u8, u8>::new().len() + 3,
            "d" => [2, 0].into_iter().fold(0, |sum, item| 2 * sum + item),
            "e" => <HashMap<u8, u8>>::new().len() + 5,
            x:"f" => if x.len() < 2 { 6 } else { 0 }
            x:"g" => usize::from(x.len() < 2) + 6, "h" => 8 | usize::from("h".len() > 1),
            "i" => 'found: { if self.is_ready() { break 'found 9 } 0 }
            "j" => { Self::TEN }.min(10)
        }
    }
    impl Arms {
        const TEN: usize = 10;
        fn is_ready(&self) -> bool {
            true
        }
    }
    let values: Vec<_> = ('a'..='j').map(|it| Arms.arm(&it.to_string()).unwrap()).collect();
    assert_eq!(values, Vec::from_iter(1..=10));
}

#[test]
fn bindings_are_patterns() {
    grammar! {
        struct Bindings;
        token Name = r"[a-z]+";
        pub rule names -> Vec<&'input str> {
            mut rest:("," Name)* ";" (a, _):(Name ":" Name) _:"!" r#type:Name => {
                rest.extend([a, r#type]);
                rest
            }
        }
    }
    assert_eq!(Bindings.names(",x,y;a:b!c").unwrap(), ["x", "y", "a", "c"]);
}

#[test]
fn an_inline_action_runs_just_before_its_callers() {
    grammar! {
        struct Order(Vec<&'static str>);
        pub rule all { early late early => self.0.push("all") }
        #[inline] rule early { "e" => self.0.push("inline") }
        rule late { "l" => self.0.push("plain") }
    }
    let mut order = Order(Vec::new());
    order.all("ele").unwrap();
    assert_eq!(order.0, ["plain", "inline", "inline", "all"]);
}

#[test]
fn values_are_dropped_after_an_error() {
    use std::rc::Rc;
    grammar! {
        struct Count(Rc<()>);
        pub rule list -> Vec<Rc<()>> { "[" item* "]" }
        rule item -> Rc<()> { "x" => self.0.clone() }
    }
    let mut count = Count(Rc::new(()));
    assert!(count.list("[xxx").is_err());
    assert_eq!(Rc::strong_count(&count.0), 1);
}

#[test]
fn nesting_stops_at_the_stated_depth() {
    grammar! {
        #[max_depth(10)]
        struct Shallow;
        pub rule nested -> u32 { "x" => 0, "-" inner:nested => inner + 1 }
    }
    assert_eq!(Shallow.nested("---------x").unwrap(), 9);
    let error = Shallow.nested("----------x").unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::TooDeep));
    assert!(error.to_string().contains("#[max_depth(10)]"), "{error}");
}
