//! Damaged input for a grammar with every feature that recovery has to cope with.
//! `FUZZ_SEED` and `FUZZ_ROUNDS` make a longer run of it.

use lr_grammar::{Edit, ErrorKind, Span, grammar};

fn long_string(opener: &str, rest: &str) -> Option<usize> {
    rest.find(&opener.replace('[', "]")).map(|length| length + opener.len())
}

/// Declares the parser, with any more alternatives for a statement and for a term.
macro_rules! language {
    ($name:ident, [$($statement:tt)*], [$($term:tt)*]) => {
        grammar! {
            #[max_depth(60)]
            struct $name { spans: Vec<Span> }
            skip r"\s+";
            skip r"/\*([^*]|\*+[^*/])*\*+/";
            #[push(Note)] skip "#";
            mode Note { skip r"[^\n]+"; #[pop] skip r"\n"; }
            token Name = r"\p{L}+";
            token Num = r"[0-9]{1,3}(\.[0-9]+e[0-9]+)?";
            #[scan(long_string)] token Long = r"\[=+\[";
            #[soft] token "set" ">>";
            #[push(Text)] token Quote = "\"";
            #[push(main)] token "{";
            #[pop] token "}";
            mode Text {
                token Characters = r#"[^"$]+"#;
                #[push(main)] token Hole = r"\$\{";
                #[pop] token Unquote = "\"";
            }
            nonassoc ">";
            left "+" ">>";

            pub rule program -> String { all:statement* => all.concat() }
            rule statement -> String {
                @span "set" a:"-"? "*"? "%"? "^"? "&"? "~"? b:term? ("=" Name)* ";" => self.note(span, (a, b)),
                #[prefer_shift] @span "if" "(" a:expr ")" b:statement c:("else" statement)? => self.note(span, (a, b, c)),
                "{" program "}",
                "let" Name ":" ty "=" e:expr ";" => e,
                $($statement)*
            }
            rule ty { Name ("<" separated1<ty, ","> ">")? }
            #[name("an expression")]
            rule expr -> String { @span l:expr op:(">" | "+" | ">>") r:expr => self.note(span, (l, op, r)), term }
            rule term -> String {
                n:number => n.to_string(),
                (text, span):spanned<(Name | Long)> => self.note(span, text),
                "(" all:separated_trailing<expr, ","> ")" => all.concat(),
                Quote all:(Characters | hole)* Unquote => all.concat(),
                $($term)*
            }
            #[inline] rule number -> f64 { n:Num => n.parse().unwrap() }
            rule hole -> &'input str { Hole expr "}" => "hole" }
        }

        impl $name {
            fn note(&mut self, span: Span, parts: impl std::fmt::Debug) -> String {
                self.spans.push(span);
                format!("{parts:?}").replace(['"', '\\'], "")
            }

            fn check(text: &str) -> bool {
                let mut parser = Self { spans: Vec::new() };
                let (plain, recovered) = (parser.program(text), parser.program_recovering(text));
                let again = parser.program_recovering(text);
                assert_eq!(format!("{recovered:#?}"), format!("{again:#?}"));
                let start = plain.as_ref().map_or_else(|error| error.span().start, |_| 0);
 match (&plain, recovered.errors.iter().find(|it| it.span().start >= start)) {
                    (Ok(value), None) => assert_eq!(recovered.value.as_ref(), Some(value)),
                    (Err(plain), Some(first)) => {
                        assert_eq!(plain.span().start, first.span().start);
                        assert_eq!((plain.expected(), plain.location()), (first.expected(), first.location()));
                    }
                    _ => panic!("only one of the methods found an error"),
                }
                let is_too_deep = recovered.errors.iter().any(|it| matches!(it.kind(), ErrorKind::TooDeep));
                assert!(recovered.value.is_some() || is_too_deep);
                assert!(recovered.errors.is_sorted_by_key(|error| error.span().start));
                let edits = recovered.errors.iter().flat_map(|error| error.repair());
                let places = edits.flat_map(|edit| match *edit {
                    Edit::Insert { span, .. } | Edit::Delete { span, .. } => [span.start, span.end],
                    _ => unreachable!(),
                });
                assert!(places.is_sorted(), "the edits are not in the order of the text");
                for error in &recovered.errors {
                    assert!(error.render(text).to_string().contains('^'));
                    parser.spans.push(error.span());
                }
                assert!(parser.spans.iter().all(|span| text.get(span.start..span.end).is_some()));
                plain.is_ok()
            }
        }
    };
}

language!(Repairing, [], []);
language!(
    WithAlternatives,
    [span:error ";" => self.note(span, ()),],
    [@span "[" all:separated<error, ","> "]" => self.note(span, all),]
);

const PIECES: &str = r#"set - * ~ 1 = é ; § let set : a < b < c >> = 2.5e3 >> ( x , "a ${ y > 1 } b" , ) ; § if ( [=[ ]] ]=] ) { set ; } else set 12 ; /* c */"#;

#[test]
fn damaged_input_is_recovered_from_consistently() {
    let setting = |name, default| std::env::var(name).map_or(default, |it| it.parse().unwrap());
    let mut random = fastrand::Rng::with_seed(setting("FUZZ_SEED", 6));
    let statements: Vec<Vec<_>> = PIECES.split(" § ").map(|it| it.split(' ').collect()).collect();
    let mut pieces = statements.concat();
    pieces.extend([
        "#",
        "\n",
        "\r\n",
        "€",
        "\u{feff}",
        "\0",
        "$",
        "[",
        "]",
        "/*",
        "1.",
        "((((((((((((((((",
    ]);
    let (rounds, mut valid) = (setting("FUZZ_ROUNDS", 120), 0);
    for _ in 0..rounds {
        let chosen = (0..random.usize(1..5)).map(|_| random.choice(&statements).unwrap());
        let mut words: Vec<_> = chosen.flatten().copied().collect();
        for _ in 0..[0, 1, 1, 2, 4, 12][random.usize(..6)] {
            let at = random.usize(..=words.len());
            let end = words.len().min(at + random.usize(..3));
            words.splice(at..end, random.bool().then(|| *random.choice(&pieces).unwrap()));
        }
        let text = words.join(if random.u8(..8) == 0 { "" } else { " " });
        let outcome =
            std::panic::catch_unwind(|| Repairing::check(&text) & WithAlternatives::check(&text));
        valid += u64::from(outcome.unwrap_or_else(|_| panic!("on this text: {text:?}")));
    }
    assert!((rounds / 10..rounds / 2).contains(&valid), "{valid} texts were valid");
}
