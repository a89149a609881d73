use lr_grammar::{ErrorKind, Push, Span, grammar};

grammar! {
    #[max_depth(8)]
    #[derive(Default)]
    struct Digits { reductions: usize }
    type Token = char;
    type Error = String;
    token "+" = '+';
    token "(" = '(';
    token ")" = ')';
    token "!" = '!';
    token Digit -> u32 = digit @ '0'..='9' => u32::from(digit) - u32::from('0');
    right "+";
    pub rule sum -> u32 {
        l:sum "+" r:sum => { self.reductions += 1; l + r }
        "(" sum ")",
        "!" => return Err("refused".to_owned()),
        Digit,
    }
}

/// The type can be named, stored and sent.
struct Session {
    parse: Push<Digits, char, u32, String>,
}

impl Session {
    fn new() -> Self {
        let session = Self { parse: Digits::default().sum_push() };
        std::thread::spawn(|| session).join().unwrap()
    }

    fn type_in(&mut self, text: &str) -> Result<(), ErrorKind<String>> {
        let mut push = |(at, token)| self.parse.push(token, at..at + 1);
        text.char_indices().try_for_each(&mut push).map_err(|error| error.into_kind())
    }
}

#[test]
fn an_unexpected_token_or_end_changes_nothing() {
    let mut session = Session::new();
    assert_eq!(session.type_in("1+2)"), Err(ErrorKind::UnexpectedToken));
    assert_eq!(session.parse.get_mut().reductions, 0);
    assert_eq!(session.type_in("+(3"), Ok(()));
    let unfinished = session.parse.finish().unwrap_err();
    assert_eq!((unfinished.span(), unfinished.expected()), (Span::from(3..3), &[")", "+"][..]));
    assert_eq!(unfinished.into_kind(), ErrorKind::UnexpectedEnd);
    assert_eq!(session.type_in(")"), Ok(()));
    assert_eq!(session.parse.finish().unwrap(), 6);
    assert_eq!(session.parse.into_inner().reductions, 2);
}

#[test]
fn it_starts_afresh_after_a_value_or_another_error() {
    let mut session = Session::new();
    let stops =
        [("1+(!", ErrorKind::Custom("refused".to_owned())), ("(((((((((", ErrorKind::TooDeep)];
    for (text, kind) in stops {
        assert_eq!(session.type_in(text), Err(kind));
        for _ in 0..2 {
            assert_eq!(session.type_in("4"), Ok(()));
            assert_eq!(session.parse.finish().unwrap(), 4);
        }
    }
}

#[test]
fn tokens_can_borrow() {
    grammar! {
        pub struct Words;
        type Token = &'input str;
        token Word = _;
        pub(crate) rule words -> Vec<&'input str> { Word+ }
    }
    let text = String::from("ab");
    let mut parse: Push<Words, &str, Vec<&str>> = Words.words_push();
    parse.push(&text, 0..2).unwrap();
    assert_eq!(parse.finish().unwrap(), ["ab"]);
}
