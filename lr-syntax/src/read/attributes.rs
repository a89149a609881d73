//! Reads attributes, and checks that each stands where it belongs.

use super::cursor::{Cursor, Read, starts_with, stream_of};
use super::{MentionKind, Reader};
use crate::diagnostic::{Place, error};
use crate::tree::{Attributes, Reference, Setting, TreeOptions, Word};
use lr_analysis::automaton::Algorithm;
use lr_analysis::grammar::ForkMark;
use lr_analysis::resolve::ConflictCounts;
use lr_analysis::spelling::nearest;
use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use std::str::FromStr;

/// What attributes can stand on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Target {
    Struct,
    Rule,
    Alternative,
    Token,
    Skip,
    /// Takes only docs, lints and `cfg`.
    Other,
}

/// Our attributes: the name, an example, where it can stand, and that in words.
const KNOWN: &[(&str, &str, &[Target], &str)] = {
    use Target::{Alternative, Rule, Skip, Struct, Token};
    const SCANNED: &str = "a `token` or a `skip`";
    &[
        ("algorithm", "algorithm(ielr)", &[Struct], "the struct"),
        ("bytes", "bytes", &[Struct], "the struct"),
        ("conflicts", "conflicts(shift_reduce = 1, reduce_reduce = 0)", &[Struct], "the struct"),
        ("ignore_case", "ignore_case", &[Struct], "the struct"),
        ("max_depth", "max_depth(10_000)", &[Struct], "the struct"),
        ("like_lalrpop", "like_lalrpop", &[Struct], "the struct"),
        ("no_repair", "no_repair", &[Struct], "the struct"),
        ("tree", "tree(ast)", &[Struct], "the struct"),
        ("fork", "fork", &[Struct, Rule, Alternative], "an alternative, a rule or the struct"),
        ("inline", "inline", &[Rule], "a rule"),
        ("name", "name(\"an expression\")", &[Rule, Token], "a rule or a `token`"),
        ("node", "node(Call)", &[Alternative], "an alternative, before its first symbol"),
        ("prec", "prec(NEG)", &[Alternative], "an alternative, before its first symbol"),
        ("prefer_shift", "prefer_shift", &[Alternative], "an alternative, before its first symbol"),
        ("pop", "pop", &[Token, Skip], SCANNED),
        (
            "priority",
            "priority(1)",
            &[Alternative, Token, Skip],
            "an alternative, a `token` or a `skip`",
        ),
        ("push", "push(Text)", &[Token, Skip], SCANNED),
        ("scan", "scan(function)", &[Token, Skip], SCANNED),
        ("soft", "soft", &[Token], "a `token`"),
        ("tier", "tier(1)", &[Token, Skip], SCANNED),
        ("when", "when(|it| it.before.is_empty())", &[Token, Skip], SCANNED),
    ]
};

const LINT_LEVELS: &[&str] = &["allow", "warn", "deny", "forbid", "expect"];

/// The lints that stand for our warnings. The compiler itself calls them `unused_must_use`.
const OUR_LINTS: &[&str] = &["dead_code", "unused", "unused_must_use", "warnings"];

/// An attribute as tokens. It can be checked only once the item after it is known.
pub(super) struct RawAttribute {
    pound: Span,
    brackets: Group,
}

pub(super) fn take_attributes(cursor: &mut Cursor) -> Vec<RawAttribute> {
    let mut attributes = Vec::new();
    while let [TokenTree::Punct(pound), TokenTree::Group(brackets), ..] = cursor.rest()
        && pound.as_char() == '#'
        && brackets.delimiter() == Delimiter::Bracket
    {
        attributes.push(RawAttribute { pound: pound.span(), brackets: brackets.clone() });
        cursor.advance(2);
    }
    attributes
}

impl RawAttribute {
    fn place(&self) -> Place {
        Place { first: self.pound, last: self.brackets.span() }
    }

    /// An attribute in the same place that holds `contents`.
    fn with(&self, contents: TokenStream) -> Self {
        let mut brackets = Group::new(Delimiter::Bracket, contents);
        brackets.set_span(self.brackets.span());
        Self { pound: self.pound, brackets }
    }

    fn append_to(&self, stream: &mut TokenStream) {
        let mut pound = Punct::new('#', Spacing::Alone);
        pound.set_span(self.pound);
        stream.extend([TokenTree::Punct(pound), TokenTree::Group(self.brackets.clone())]);
    }
}

impl Reader<'_> {
    pub(super) fn attributes(&mut self, raw: &[RawAttribute], target: Target) -> Attributes {
        let mut attributes = Attributes::default();
        for attribute in raw {
            if let Err(diagnostic) = self.attribute(attribute, target, &mut attributes) {
                self.report(*diagnostic);
            }
        }
        if let Some(precedence) = &attributes.precedence {
            self.mention_reference(&precedence.value);
        }
        if let Some(mode) = &attributes.push {
            self.mention(&mode.value, MentionKind::Mode);
        }
        attributes
    }

    fn attribute(&mut self, raw: &RawAttribute, target: Target, all: &mut Attributes) -> Read<()> {
        let mut cursor = Cursor::inside(&raw.brackets);
        cursor.open_fragment();
        let name = cursor.eat_name().map_or(String::new(), |name| name.text);
        let name = if cursor.at("::") { "" } else { name.as_str() };
        if let Some(&(_, example, targets, home)) = KNOWN.iter().find(|known| known.0 == name) {
            if !targets.contains(&target) {
                return Err(error(raw.place(), format!("`#[{name}]` cannot stand here"))
                    .help(format!("it belongs on {home}"))
                    .into());
            }
            return set(all, name, &mut cursor, raw.place()).map_err(|mut diagnostic| {
                diagnostic.help.get_or_insert(format!("write it like `#[{example}]`"));
                diagnostic
            });
        }
        match name {
            "cfg" | "cfg_attr" => return self.conditional(raw, name, cursor, target, all),
            "doc" => raw.append_to(&mut all.docs),
            level if LINT_LEVELS.contains(&level) => lint(raw, level, &cursor, target, all),
            _ if target == Target::Struct => {}
            _ => {
                let fitting = KNOWN.iter().filter(|known| known.2.contains(&target));
                let help = match nearest(name, fitting.map(|known| known.0)) {
                    Some(near) => format!("did you mean `#[{near}]`?"),
                    None => {
                        "besides the notation's own, docs, lints and `cfg` can stand here".into()
                    }
                };
                return Err(error(raw.place(), "unknown attribute").help(help).into());
            }
        }
        if target == Target::Struct {
            raw.append_to(&mut all.foreign);
        }
        Ok(())
    }

    fn conditional(
        &mut self,
        raw: &RawAttribute,
        name: &str,
        mut cursor: Cursor,
        target: Target,
        all: &mut Attributes,
    ) -> Read<()> {
        let mut inside = arguments(&mut cursor)?;
        if inside.is_empty() {
            return Err(inside.expected("a condition"));
        }
        let condition = inside.take_until(|rest| starts_with(rest, ","));
        let holds = self.condition_holds(condition, raw.brackets.span());
        inside.eat(",");
        if name == "cfg" {
            all.disabled |= !holds;
            return finish(&inside);
        }
        while holds && !inside.is_empty() {
            let contents = stream_of(inside.take_until(|rest| starts_with(rest, ",")));
            self.attribute(&raw.with(contents), target, all)?;
            inside.eat(",");
        }
        Ok(())
    }
}

fn lint(raw: &RawAttribute, level: &str, cursor: &Cursor, target: Target, all: &mut Attributes) {
    let names_unused = cursor.group(Delimiter::Parenthesis).is_some_and(|lints| {
        lints.stream().into_iter().any(|lint| {
            matches!(lint, TokenTree::Ident(lint) if OUR_LINTS.iter().any(|known| lint == known))
        })
    });
    all.allows_unused |= names_unused && matches!(level, "allow" | "expect");
    // `#[expect]` becomes `#[allow]` where the compiler would find the expectation unfulfilled. It never
    // sees a warning that we silence. And the attributes of a struct or a token are copied to several
    // items, each of which would have to trigger the lint.
    if level == "expect" && (names_unused || matches!(target, Target::Struct | Target::Token)) {
        let mut contents = TokenStream::from(TokenTree::Ident(Ident::new("allow", raw.pound)));
        contents.extend(cursor.rest().iter().cloned());
        raw.with(contents).append_to(&mut all.lints);
    } else {
        raw.append_to(&mut all.lints);
    }
}

fn set(all: &mut Attributes, name: &str, cursor: &mut Cursor, place: Place) -> Read<()> {
    fn setting<T>(
        slot: &mut Option<Setting<T>>,
        (cursor, place): (&mut Cursor, Place),
        read: impl FnOnce(&mut Cursor) -> Read<T>,
    ) -> Read<bool> {
        let mut inside = arguments(cursor)?;
        let value = read(&mut inside)?;
        finish(&inside)?;
        Ok(slot.replace(Setting { value, place }).is_some())
    }
    let at = (&mut *cursor, place);
    let repeated = match name {
        "algorithm" => setting(&mut all.algorithm, at, algorithm)?,
        "bytes" => all.bytes.replace(place).is_some(),
        "conflicts" => setting(&mut all.conflicts, at, conflict_counts)?,
        "ignore_case" => all.ignore_case.replace(place).is_some(),
        "max_depth" => setting(&mut all.max_depth, at, |inside| number(inside, "a depth"))?,
        "fork" if at.0.is_empty() => {
            all.fork.replace(Setting { value: ForkMark::Plain, place }).is_some()
        }
        "fork" => setting(&mut all.fork, at, |inside| match inside.eat_keyword("ambiguous") {
            true => Ok(ForkMark::Ambiguous),
            false => Err(inside.expected("`ambiguous`")),
        })?,
        "like_lalrpop" => all.like_lalrpop.replace(place).is_some(),
        "no_repair" => all.no_repair.replace(place).is_some(),
        "tree" if at.0.is_empty() => {
            all.tree.replace(Setting { value: TreeOptions::default(), place }).is_some()
        }
        "tree" => setting(&mut all.tree, at, tree_options)?,
        "node" => setting(&mut all.node, at, |inside| inside.name("a name for the node"))?,
        "inline" => all.inline.replace(place).is_some(),
        "name" => setting(&mut all.name, at, |inside| {
            inside.eat_string().map(|name| name.text).ok_or_else(|| inside.expected("a string"))
        })?,
        "prec" => setting(&mut all.precedence, at, |inside| {
            reference(inside)?.ok_or_else(|| inside.expected("a literal or a name"))
        })?,
        "prefer_shift" => all.prefer_shift.replace(place).is_some(),
        "pop" => all.pop.replace(place).is_some(),
        "priority" => setting(&mut all.priority, at, signed_number)?,
        "push" => setting(&mut all.push, at, |inside| inside.name("the name of a mode"))?,
        "scan" => setting(&mut all.scan, at, function)?,
        "tier" => setting(&mut all.tier, at, signed_number)?,
        "when" => setting(&mut all.when, at, function)?,
        _ => all.soft.replace(place).is_some(),
    };
    if repeated {
        return Err(error(place, format!("`#[{name}]` is given twice")).help("remove one").into());
    }
    finish(cursor)
}

fn arguments(cursor: &mut Cursor) -> Read<Cursor> {
    cursor.eat_group(Delimiter::Parenthesis).ok_or_else(|| cursor.expected("`(`"))
}

fn finish(cursor: &Cursor) -> Read<()> {
    if cursor.is_empty() { Ok(()) } else { Err(cursor.expected("the end of the attribute")) }
}

fn number<N: FromStr<Err: std::fmt::Display>>(cursor: &mut Cursor, what: &str) -> Read<N> {
    let Some(syn::Lit::Int(number)) = cursor.literal() else { return Err(cursor.expected(what)) };
    cursor.advance(1);
    number.base10_parse().map_err(|_| error(number.span(), "this number is out of range").into())
}

fn signed_number(cursor: &mut Cursor) -> Read<i64> {
    cursor.open_fragment();
    let sign = if cursor.eat("-") { -1 } else { 1 };
    Ok(sign * number::<i64>(cursor, "a whole number")?)
}

fn function(cursor: &mut Cursor) -> Read<TokenStream> {
    match cursor.take_until(|_| false) {
        [] => Err(cursor.expected("a function")),
        function => Ok(stream_of(function)),
    }
}

fn algorithm(cursor: &mut Cursor) -> Read<Algorithm> {
    let Word { text, span } = cursor.name("the name of an algorithm")?;
    Algorithm::ALL.into_iter().find(|algorithm| algorithm.name() == text).ok_or_else(|| {
        error(span, format!("unknown algorithm `{text}`"))
            .help("choose `lr0`, `slr`, `lalr`, `ielr` or `lr1`")
            .into()
    })
}

fn tree_options(cursor: &mut Cursor) -> Read<TreeOptions> {
    let mut options = TreeOptions::default();
    if !cursor.rest().get(1..).is_some_and(|rest| starts_with(rest, "=")) {
        options.views = Some(cursor.name("a name for the module of typed views")?);
        if !cursor.eat(",") || cursor.is_empty() {
            return Ok(options);
        }
    }
    options.reads_str = cursor.eat_keyword("input") && cursor.eat("=") && cursor.eat_keyword("str");
    if options.reads_str { Ok(options) } else { Err(cursor.expected("`input = str`")) }
}

fn conflict_counts(cursor: &mut Cursor) -> Read<ConflictCounts> {
    let mut counts = ConflictCounts::default();
    while !cursor.is_empty() {
        let count = if cursor.eat_keyword("shift_reduce") {
            &mut counts.shift_reduce
        } else if cursor.eat_keyword("reduce_reduce") {
            &mut counts.reduce_reduce
        } else {
            return Err(cursor.expected("`shift_reduce` or `reduce_reduce`"));
        };
        cursor.expect("=")?;
        *count = number(cursor, "a count")?;
        if !cursor.is_empty() {
            cursor.expect(",")?;
        }
    }
    Ok(counts)
}

/// Reads a literal or a name, if one is next.
pub(super) fn reference(cursor: &mut Cursor) -> Read<Option<Reference>> {
    if let Some(literal) = cursor.eat_literal() {
        return Ok(Some(Reference::Literal(literal)));
    }
    if let Some(habit) = super::habits::character_literal(cursor) {
        return Err(habit.into());
    }
    Ok(cursor.eat_name().map(Reference::Name))
}
