//! Reads the items of a grammar.

use super::attributes::{Target, Unread, reference, take_attributes};
use super::cursor::{Cursor, Read, place_of, starts_with, starts_with_braces, stream_of};
use super::nesting::check_operators;
use super::{Reader, habits};
use crate::diagnostic::error;
use crate::tree::{
    FragmentItem, Header, Level, ModeItem, Pattern, Reference, Rule, TokenItem, TypeItem, Word,
    WrittenType,
};
use lr_analysis::grammar::Associativity;
use lr_analysis::spelling::nearest;
use proc_macro2::{Delimiter, TokenStream, TokenTree};

const KEYWORDS: &[&str] = &[
    "rule",
    "token",
    "skip",
    "pattern",
    "mode",
    "left",
    "right",
    "nonassoc",
    "precedence",
    "type",
    "struct",
];

/// What stands before an item's keyword, and the keyword.
struct Opening {
    attributes: Vec<Unread>,
    visibility: Option<TokenStream>,
    /// The position of the visibility, or else of the keyword.
    start: usize,
    keyword: Word,
}

/// The `mode` item that other items stand in.
#[derive(Clone, Copy)]
struct Enclosing {
    /// An index into the tree's modes, unless `#[cfg]` turned the mode off.
    mode: Option<usize>,
}

impl Reader<'_> {
    pub(super) fn grammar(&mut self, cursor: &mut Cursor) {
        let first = cursor.span();
        self.items(cursor, None);
        let tree = &self.reading.tree;
        if tree.header.is_none() && !tree.unread_words.iter().any(|word| word == "struct") {
            let diagnostic = error(first, "a grammar starts with a struct")
                .help("write `struct Parser;` first: each `pub rule` becomes a method of it");
            self.reading.diagnostics.insert(0, diagnostic);
        }
    }

    fn items(&mut self, cursor: &mut Cursor, enclosing: Option<Enclosing>) {
        while !cursor.is_empty() {
            let start = cursor.position;
            if let Err(diagnostic) = self.item(cursor, enclosing) {
                self.report(*diagnostic);
                skip_item(cursor, start);
                self.leave_unread(cursor.since(start).iter().cloned());
            }
        }
    }

    fn item(&mut self, cursor: &mut Cursor, enclosing: Option<Enclosing>) -> Read<()> {
        let opening = opening(cursor)?;
        let keyword = opening.keyword.text.as_str();
        if opening.visibility.is_some() && !matches!(keyword, "struct" | "rule") {
            let place = cursor.since(opening.start)[0].span();
            self.report(error(place, "only the struct and rules can have a visibility"));
        }
        if enclosing.is_some() && !matches!(keyword, "token" | "skip" | "pattern") {
            let message = "a mode can hold only `token`, `skip` and `pattern` items";
            return Err(error(opening.keyword.span, message).into());
        }
        match keyword {
            "struct" => self.header(cursor, &opening),
            "rule" => self.rule(cursor, opening),
            "token" | "skip" => self.token(cursor, &opening, enclosing),
            "pattern" => self.fragment(cursor, &opening),
            "mode" => self.mode(cursor, &opening),
            "type" => self.type_item(cursor, &opening),
            "left" => self.level(cursor, &opening, Associativity::Left),
            "right" => self.level(cursor, &opening, Associativity::Right),
            "nonassoc" => self.level(cursor, &opening, Associativity::Nonassoc),
            _ => self.level(cursor, &opening, Associativity::Unspecified),
        }
    }

    fn header(&mut self, cursor: &mut Cursor, opening: &Opening) -> Read<()> {
        let attributes = self.attributes(&opening.attributes, Target::Struct);
        cursor.take_type_until(|rest| starts_with_braces(rest) || starts_item(rest));
        let ends = cursor.at(";") || cursor.group(Delimiter::Brace).is_some();
        cursor.advance(usize::from(ends));
        let mut tokens = stream_of(cursor.since(opening.start));
        if !ends {
            self.semicolon(cursor);
            tokens.extend(quote::quote!(;));
        }
        check_operators(tokens.clone(), "struct")?;
        let item: syn::DeriveInput = syn::parse2(tokens.clone())
            .map_err(|cause| error(cause.span(), format!("in the struct: {cause}")))?;
        if let Some(first) = &self.reading.tree.header {
            if !attributes.disabled && !self.reading.disabled {
                self.report(
                    error(item.ident.span(), "a grammar has only one struct")
                        .related(first.name.span().into(), "the first one is")
                        .help("move this one outside the macro"),
                );
            }
            if !self.reading.disabled {
                return Ok(());
            }
        }
        self.reading.disabled = attributes.disabled;
        self.reading.tree.header =
            Some(Header { attributes, name: item.ident, generics: item.generics, tokens });
        Ok(())
    }

    fn rule(&mut self, cursor: &mut Cursor, opening: Opening) -> Read<()> {
        let attributes = self.attributes(&opening.attributes, Target::Rule);
        let name = cursor.name("the rule's name")?;
        let mut parameters = Vec::new();
        if cursor.eat("<") {
            while parameters.is_empty() || !cursor.eat(">") {
                parameters.push(cursor.name("the name of a parameter")?);
                if !cursor.at(">") && !cursor.eat(",") {
                    return Err(cursor.expected("`,` or `>`"));
                }
            }
        }
        if cursor.group(Delimiter::Parenthesis).is_some() {
            self.report(error(cursor.span(), "a rule takes no arguments").help(format!(
                "write `rule {} -> Type {{ ... }}`, and keep state in the struct's fields",
                name.text
            )));
            cursor.advance(1);
        }
        let is_end = |rest: &[TokenTree]| starts_with_braces(rest) || starts_with(rest, "=");
        let ty =
            if cursor.eat("->") { self.written_type(cursor, is_end) } else { WrittenType::Unit };
        let mut rule = Rule {
            attributes,
            visibility: opening.visibility,
            name,
            parameters,
            ty,
            alternatives: Vec::new(),
        };
        let outcome = self.rule_body(cursor, &mut rule);
        if !rule.attributes.disabled {
            self.reading.tree.rules.push(rule);
        }
        outcome
    }

    fn rule_body(&mut self, cursor: &mut Cursor, rule: &mut Rule) -> Read<()> {
        let Some(mut body) = cursor.eat_group(Delimiter::Brace) else {
            if matches!(rule.ty, WrittenType::Unit) {
                rule.ty = WrittenType::Unreadable;
            }
            let mut diagnostic = cursor.expected("the rule's alternatives in `{ }`");
            let name = &rule.name.text;
            diagnostic.help = Some(format!("write `rule {name} -> Type {{ symbols => action }}`"));
            return Err(diagnostic);
        };
        if body.is_empty() {
            self.report(
                error(rule.name.span, format!("the rule `{}` has no alternative", rule.name.text))
                    .help("to match nothing, write the empty alternative `=> ()`"),
            );
        }
        rule.alternatives = self.alternatives(&mut body);
        if cursor.at(";") || cursor.at(",") {
            self.report(error(cursor.span(), "nothing follows a rule's `}`").help("remove it"));
            cursor.advance(1);
        }
        Ok(())
    }

    fn written_type(
        &mut self,
        cursor: &mut Cursor,
        is_end: fn(&[TokenTree]) -> bool,
    ) -> WrittenType {
        let tokens = cursor.take_type_until(is_end);
        let Some(place) = place_of(tokens) else {
            self.report(*cursor.expected("a type"));
            return WrittenType::Unreadable;
        };
        let tokens = stream_of(tokens);
        if let Err(diagnostic) = check_operators(tokens.clone(), "type") {
            self.report(*diagnostic);
            return WrittenType::Unreadable;
        }
        if syn::parse2::<syn::Type>(tokens.clone()).is_ok() {
            return WrittenType::Tokens(tokens);
        }
        self.report(error(place, "expected a Rust type here"));
        WrittenType::Unreadable
    }

    fn token(
        &mut self,
        cursor: &mut Cursor,
        opening: &Opening,
        enclosing: Option<Enclosing>,
    ) -> Read<()> {
        let is_skip = opening.keyword.text == "skip";
        let target = if is_skip { Target::Skip } else { Target::Token };
        let mut item = TokenItem {
            attributes: self.attributes(&opening.attributes, target),
            keyword: opening.keyword.span,
            name: None,
            ty: None,
            pattern: None,
            action: None,
            mode: enclosing.and_then(|enclosing| enclosing.mode),
        };
        let mut names = vec![None];
        if !is_skip {
            names[0] =
                Some(reference(cursor)?.ok_or_else(|| cursor.expected("a name or a literal"))?);
            while matches!(names[0], Some(Reference::Literal(_)))
                && let Some(literal) = cursor.eat_string()
            {
                names.push(Some(Reference::Literal(literal)));
            }
            if cursor.eat("->") {
                item.ty = Some(self.written_type(cursor, |rest| starts_with(rest, "=")));
            }
        }
        if is_skip || (names.len() == 1 && cursor.eat("=")) {
            item.pattern = Some(token_pattern(cursor)?);
        } else if let Some(Reference::Name(name)) = &names[0] {
            let mut diagnostic = cursor.expected("`=` and a pattern");
            diagnostic.help = Some(format!("write `token {} = r\"regex\";`", name.text));
            return Err(diagnostic);
        }
        let arrow = cursor.span();
        if cursor.eat("=>") {
            let code = cursor.take_until(|rest| starts_with(rest, ";") || starts_item(rest));
            item.action = Some(self.action(code, arrow));
        }
        if !item.attributes.disabled && enclosing.is_none_or(|enclosing| enclosing.mode.is_some()) {
            let items = names.into_iter().map(|name| TokenItem { name, ..item.clone() });
            self.reading.tree.tokens.extend(items);
        }
        self.end_of_item(cursor)
    }

    fn fragment(&mut self, cursor: &mut Cursor, opening: &Opening) -> Read<()> {
        let attributes = self.attributes(&opening.attributes, Target::Other);
        let name = cursor.name("the pattern's name")?;
        cursor.expect("=")?;
        let regex = cursor.eat_string().ok_or_else(|| cursor.expected("a regex in a string"))?;
        if !attributes.disabled {
            self.reading.tree.fragments.push(FragmentItem { attributes, name, regex });
        }
        self.end_of_item(cursor)
    }

    fn mode(&mut self, cursor: &mut Cursor, opening: &Opening) -> Read<()> {
        let attributes = self.attributes(&opening.attributes, Target::Other);
        let name = cursor.name("the mode's name")?;
        let mut body = cursor.eat_group(Delimiter::Brace).ok_or_else(|| cursor.expected("`{`"))?;
        let modes = &mut self.reading.tree.modes;
        let mode = (!attributes.disabled).then(|| {
            modes.push(ModeItem { attributes, name });
            modes.len() - 1
        });
        self.items(&mut body, Some(Enclosing { mode }));
        Ok(())
    }

    fn type_item(&mut self, cursor: &mut Cursor, opening: &Opening) -> Read<()> {
        let attributes = self.attributes(&opening.attributes, Target::Other);
        let Word { text, span } = cursor.name("`Error`, `Token` or `LexError`")?;
        if !matches!(text.as_str(), "Error" | "Token" | "LexError") {
            return Err(error(span, format!("a grammar has no `type {text}`"))
                .help("it can set `Error`, `Token` and `LexError`; move other aliases outside")
                .into());
        }
        cursor.expect("=")?;
        let item = TypeItem { name: span, ty: self.written_type(cursor, starts_item) };
        let tree = &mut self.reading.tree;
        let slot = match text.as_str() {
            "Error" => &mut tree.error_type,
            "Token" => &mut tree.token_type,
            _ => &mut tree.lex_error_type,
        };
        match slot {
            _ if attributes.disabled => {}
            None => *slot = Some(item),
            Some(first) => {
                let diagnostic = error(span, format!("`type {text}` is set twice"))
                    .related(first.name.into(), "the first one is");
                self.report(diagnostic);
            }
        }
        self.end_of_item(cursor)
    }

    fn level(
        &mut self,
        cursor: &mut Cursor,
        opening: &Opening,
        associativity: Associativity,
    ) -> Read<()> {
        let attributes = self.attributes(&opening.attributes, Target::Other);
        let mut members = Vec::new();
        while (members.is_empty() || !starts_item(cursor.rest()))
            && let Some(member) = reference(cursor)?
        {
            members.push(member);
        }
        if members.is_empty() {
            return Err(cursor.expected("literals or names"));
        }
        if !attributes.disabled {
            let place = cursor.place_since(opening.start);
            self.reading.tree.levels.push(Level { attributes, associativity, members, place });
        }
        self.end_of_item(cursor)
    }

    fn end_of_item(&mut self, cursor: &mut Cursor) -> Read<()> {
        if cursor.is_empty() || starts_item(cursor.rest()) || cursor.at("#") {
            self.semicolon(cursor);
            return Ok(());
        }
        cursor.expect(";").map_err(|mut diagnostic| {
            if cursor.at(",") || cursor.at("|") {
                diagnostic.help = Some("only spaces separate a list, and `;` ends an item".into());
            }
            diagnostic
        })
    }

    /// Reports a `;` that is missing before the next item.
    fn semicolon(&mut self, cursor: &Cursor) {
        let last = cursor.since(cursor.position - 1)[0].span();
        self.report(error(last, "expected `;` after this"));
    }
}

fn opening(cursor: &mut Cursor) -> Read<Opening> {
    cursor.open_fragment();
    let attributes = take_attributes(cursor);
    cursor.open_fragment();
    let start = cursor.position;
    let visibility = cursor.eat_keyword("pub").then(|| {
        cursor.eat_group(Delimiter::Parenthesis);
        stream_of(cursor.since(start))
    });
    if !KEYWORDS.iter().any(|keyword| cursor.at_keyword(keyword)) {
        return Err(habits::at_item(cursor).map_or_else(|| unknown_item(cursor), Box::new));
    }
    Ok(Opening { attributes, visibility, start, keyword: cursor.name("an item")? })
}

fn unknown_item(cursor: &Cursor) -> Box<crate::diagnostic::Diagnostic> {
    let word = cursor.peek(0).map_or(String::new(), ToString::to_string);
    let mut diagnostic = cursor.expected("an item");
    diagnostic.help = Some(match nearest(&word, KEYWORDS.iter().copied()) {
        Some(keyword) => format!("did you mean `{keyword}`?"),
        None => "an item starts with `rule`, `token`, `skip`, `pattern`, `mode`, `type`, `left`, \
                 `right`, `nonassoc` or `precedence`"
            .into(),
    });
    diagnostic
}

fn token_pattern(cursor: &mut Cursor) -> Read<Pattern> {
    let start = cursor.position;
    let string = cursor.eat_string();
    let more = cursor.take_until(|rest| {
        starts_with(rest, ";")
            || starts_with(rest, "=>")
            || starts_with(rest, "#")
            || starts_item(rest)
    });
    let string = string.filter(|_| more.is_empty()).map(|string| string.text);
    let place = place_of(cursor.since(start)).ok_or_else(|| cursor.expected("a pattern"))?;
    let pattern = Pattern { tokens: stream_of(cursor.since(start)), place, string };
    check_operators(pattern.without_guard(), "pattern")?;
    Ok(pattern)
}

/// Whether `tokens` can hardly be anything but the start of an item. Keywords are not reserved, so
/// this only guides reading after a `;` was left out.
fn starts_item(tokens: &[TokenTree]) -> bool {
    let [TokenTree::Ident(first), second, rest @ ..] = tokens else { return false };
    let is_literal = matches!(second, TokenTree::Literal(_));
    let is_name = matches!(second, TokenTree::Ident(_));
    match first.to_string().as_str() {
        "pub" => true,
        "rule" | "mode" => {
            is_name
                && (starts_with_braces(rest) || starts_with(rest, "->") || starts_with(rest, "<"))
        }
        "token" | "pattern" | "type" if is_name => {
            starts_with(rest, "=") || starts_with(rest, "->")
        }
        "token" | "skip" | "left" | "right" | "nonassoc" | "precedence" => is_literal,
        _ => false,
    }
}

/// Moves past the item at `start`, in which an error was found.
fn skip_item(cursor: &mut Cursor, start: usize) {
    if cursor.position == start {
        cursor.advance(if cursor.at("%") { 2 } else { 1 });
    }
    let ended = |cursor: &Cursor| starts_with(cursor.since(cursor.position - 1), ";");
    let resumes = |cursor: &Cursor| starts_item(cursor.rest()) || cursor.at("#") || cursor.at("%");
    while !cursor.is_empty() && !ended(cursor) && !resumes(cursor) {
        cursor.advance(1);
    }
}
