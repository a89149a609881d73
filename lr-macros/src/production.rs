//! The code that turns the values of a production's symbols into the value of its left side.
//!
//! It walks the shape that the production is one case of, from left to right. A whole production
//! fixes every choice on the way, so the code is straight. For one with tails the choices are only
//! known at run time: the tails park them, with their symbols, and the code matches on them.

use crate::actions::{action_name, conversion_name};
use crate::arms::Piece;
use crate::context::{Context, number};
use crate::stacks::{Stacks, stack_of};
use lr_analysis::grammar::{ProductionId, Symbol, Terminal};
use lr_syntax::lower::{Build, NonterminalKind, Role, Sequence, ShapeId, ShapeKind, TypeId};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};

/// Statements that may use `self` (the value stacks), `__parser`, `__symbols` and `__text`.
pub(crate) fn emit(context: &Context<'_>, stacks: &Stacks, id: ProductionId) -> Vec<Piece> {
    let lowered = context.lowered;
    let (production, origin) = (lowered.grammar.production(id), &lowered.productions[id.index()]);
    let (right, body) = (&production.right[..], lowered.shape(origin.shape));
    let source = match &origin.role {
        Role::Whole { choices } => Source::Stack { choices: choices.iter(), left: right.len() },
        Role::Head => Source::Parked,
        Role::Tail { choice } => {
            let (parking, choice) = (park(context, stacks, right), number(*choice));
            return vec![Piece::Code(quote!(#parking self.parked.park_choice(#choice);))];
        }
    };
    let result = lowered.nonterminals[production.left.index()].value;
    let mut walker = Walker { context, source, code: Vec::new(), locals: 0 };
    let value = walker.case(&body.sequences()[origin.sequence], body.ty, result.is_some());

    // A value that is only passed on, or appended to, stays on its stack.
    let lowest =
        right.iter().position(|&symbol| result.is_some() && stack_of(lowered, symbol) == result);
    let stays = match (&value, lowest.map(|lowest| right.len() - lowest)) {
        (Value::Popped(position) | Value::Appended(position, _), Some(lowest))
            if *position == lowest =>
        {
            Some(lowest)
        }
        _ => None,
    };
    let taking = match walker.source {
        Source::Stack { .. } => pop(context, stacks, right, stays),
        Source::Parked => {
            let (parking, length) = (park(context, stacks, right), number(right.len()));
            quote!(#parking self.parked.begin(__symbols, #length);)
        }
    };
    let (room, storing) = match (result.map(|stack| stacks.field(stack)), stays, value) {
        (Some(field), Some(_), Value::Appended(_, item)) => {
            (Some(quote!(self.#field.top().reserve(1);)), Some(quote!(self.#field.append(#item);)))
        }
        (Some(field), None, value) => (
            lowest.is_none().then(|| quote!(self.#field.make_room();)),
            Some(quote!(self.#field.put(#value);)),
        ),
        _ => (None, None),
    };
    // Room is made while no value is at hand, unless the list is not yet on top.
    let is_on_top = right.iter().filter(|&&it| stack_of(lowered, it) == result).count() <= 1;
    let opening = if is_on_top { quote!(#room #taking) } else { quote!(#taking #room) };
    let mut code = vec![Piece::Code(opening)];
    code.extend(walker.code);
    code.extend(storing.map(Piece::Code));
    code
}

/// The local that holds the value of the symbol at `position`, counted down from the top.
fn popped(position: usize) -> Ident {
    format_ident!("__{position}")
}

fn pop(
    context: &Context<'_>,
    stacks: &Stacks,
    right: &[Symbol],
    stays: Option<usize>,
) -> TokenStream {
    let mut code = TokenStream::new();
    for (position, &symbol) in (1..).zip(right.iter().rev()) {
        if let Some(stack) = stack_of(context.lowered, symbol).filter(|_| stays != Some(position)) {
            let (local, field) = (popped(position), stacks.field(stack));
            code.extend([quote!(let #local = self.#field.pop();)]);
        }
    }
    code
}

/// Parks the values and spans of `right`, but for a tail at its end, which has parked its own.
fn park(context: &Context<'_>, stacks: &Stacks, right: &[Symbol]) -> TokenStream {
    let is_tail = |symbol: &Symbol| {
        matches!(symbol, Symbol::Nonterminal(it)
            if matches!(context.lowered.nonterminals[it.index()].kind, NonterminalKind::Tail { .. }))
    };
    let count = number(right.len() - usize::from(right.last().is_some_and(is_tail)));
    let moves =
        right.iter().rev().filter_map(|&symbol| stack_of(context.lowered, symbol)).map(|stack| {
            let (parked, field) = (Stacks::parked_field(stack), stacks.field(stack));
            quote!(self.#parked.push(self.#field.pop());)
        });
    let length = number(right.len());
    quote!(#(#moves)* self.parked.park(__symbols, #length, #count);)
}

/// Where the walk finds its symbols and choices.
enum Source<'a> {
    /// `left` symbols are still to come, so that is the position of the next.
    Stack {
        choices: std::slice::Iter<'a, usize>,
        left: usize,
    },
    Parked,
}

/// A point in the walk, from which a span can be measured.
enum Mark {
    Position(usize),
    Local(Ident),
}

/// An expression without effects. Anything with an effect is a statement, so that order is kept.
enum Value {
    Unit,
    /// The value of the symbol at this position on the stack.
    Popped(usize),
    /// The list at this position, with one more item.
    Appended(usize, TokenStream),
    Other(TokenStream),
}

impl ToTokens for Value {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match self {
            Self::Unit => tokens.extend(quote!(())),
            Self::Popped(position) => popped(*position).to_tokens(tokens),
            Self::Appended(position, item) => {
                let list = popped(*position);
                tokens.extend(quote!(__lr::appended(#list, #item)));
            }
            Self::Other(expression) => expression.to_tokens(tokens),
        }
    }
}

struct Walker<'a> {
    context: &'a Context<'a>,
    source: Source<'a>,
    code: Vec<Piece>,
    locals: usize,
}

impl Walker<'_> {
    fn shape(&mut self, id: ShapeId, is_needed: bool) -> Value {
        let shape = self.context.lowered.shape(id);
        match (&shape.kind, &mut self.source) {
            (ShapeKind::Symbol(symbol), _) => self.symbol(*symbol, is_needed),
            (ShapeKind::Choice { sequences, .. }, _) if sequences.len() == 1 => {
                self.case(&sequences[0], shape.ty, is_needed)
            }
            (ShapeKind::Choice { sequences, .. }, Source::Stack { choices, .. }) => {
                let choice = choices.next().copied().unwrap_or(0);
                self.case(&sequences[choice], shape.ty, is_needed)
            }
            (ShapeKind::Choice { sequences, .. }, Source::Parked) => {
                let before = std::mem::take(&mut self.code);
                let mut arms = TokenStream::new();
                for (choice, sequence) in (0..).map(number).zip(sequences) {
                    let value = self.case(sequence, shape.ty, is_needed);
                    let value = (!matches!(value, Value::Unit)).then_some(value);
                    let code = std::mem::take(&mut self.code);
                    arms.extend(quote!(#choice => { #(#code)* #value }));
                }
                self.code = before;
                self.evaluate(
                    &quote!(match self.parked.choice() { #arms _ => __lr::out_of_step() }),
                )
            }
        }
    }

    fn symbol(&mut self, symbol: Symbol, is_needed: bool) -> Value {
        let stack = stack_of(self.context.lowered, symbol);
        let (position, stored) = match &mut self.source {
            Source::Stack { left, .. } => {
                *left -= 1;
                (Mark::Position(*left + 1), stack.map(|_| Value::Popped(*left + 1)))
            }
            Source::Parked => {
                let span = self.local(&quote!(self.parked.symbol()));
                let field = stack.map(Stacks::parked_field);
                (Mark::Local(span), field.map(|field| self.evaluate(&quote!(self.#field.pop()))))
            }
        };
        let terminal = match symbol {
            _ if !is_needed => return Value::Unit,
            Symbol::Nonterminal(_) => return stored.unwrap_or(Value::Unit),
            Symbol::Terminal(terminal) => terminal,
        };
        let span = match position {
            Mark::Position(position) => {
                let position = number(position);
                if terminal != Terminal::ERROR && stored.is_none() {
                    quote!(__symbols.token(#position))
                } else {
                    quote!(__symbols.span(#position, 1))
                }
            }
            Mark::Local(span) => span.into_token_stream(),
        };
        self.token(terminal, span, stored)
    }

    fn token(&mut self, terminal: Terminal, span: TokenStream, stored: Option<Value>) -> Value {
        if terminal == Terminal::ERROR {
            return Value::Other(span);
        }
        let Some(token) = stored else {
            let terminal = number(terminal.index());
            return Value::Other(quote!(__text.token(#span, #terminal)));
        };
        let item = self.context.analysis.scope.terminals[terminal.index()].items[0];
        let Some(action) = &self.context.tree.tokens[item].action else { return token };
        let method = conversion_name(item);
        let ty = self.context.lowered.terminals[terminal.index()].ty;
        self.call(ty, quote!(__parser.#method(#token)), action.fallible.then_some(span))
    }

    /// The value of `sequence`, as one way to take a choice of type `ty`.
    fn case(&mut self, sequence: &Sequence, ty: TypeId, is_needed: bool) -> Value {
        let value = self.sequence(sequence, is_needed);
        if !is_needed || sequence.ty == ty {
            return if is_needed { value } else { Value::Unit };
        }
        // The argument is blamed if the types differ, so it is made to cover the user's symbols.
        let [first, last] =
            [sequence.place.first, sequence.place.last].map(|it| it.resolved_at(Span::call_site()));
        let mut local = self.local(&quote!((#value,)));
        local.set_span(first);
        let (ty, field) = (self.context.ty(ty), quote_spanned!(last=> .0));
        Value::Other(quote_spanned!(first=> __lr::Gives::<#ty>::give(#local #field)))
    }

    fn sequence(&mut self, sequence: &Sequence, is_needed: bool) -> Value {
        let start = self.mark();
        let mut values = Vec::new();
        for &part in &sequence.parts {
            let is_needed = sequence.needs(part, is_needed);
            let value = self.shape(part.shape, is_needed);
            if is_needed {
                values.push(value);
            }
        }
        Value::Other(match (sequence.build, &values[..]) {
            (Build::Action(method), _) => return self.action(method, sequence, &values, &start),
            _ if !is_needed => return Value::Unit,
            (Build::Tuple, [] | [_]) => return values.pop().unwrap_or(Value::Unit),
            (Build::Tuple, _) => quote!((#(#values),*)),
            (Build::Option, []) => quote!(__lr::None),
            (Build::Option, _) => quote!(__lr::Some(#(#values)*)),
            (Build::List, []) => quote!(__lr::Vec::new()),
            (Build::List, _) => quote!(__lr::list_of(#(#values)*)),
            (Build::Append, [Value::Popped(list), item]) => {
                return Value::Appended(*list, item.to_token_stream());
            }
            (Build::Append, _) => quote!(__lr::appended(#(#values),*)),
            (Build::Spanned, _) => {
                let span = self.local(&self.span_since(&start));
                quote!((#(#values)*, #span))
            }
        })
    }

    fn action(
        &mut self,
        method: usize,
        sequence: &Sequence,
        values: &[Value],
        start: &Mark,
    ) -> Value {
        let alternative = self.context.tree.alternative(sequence.alternative);
        let fallible = alternative.action.as_ref().is_some_and(|action| action.fallible);
        let (ty, method) = (self.context.lowered.methods[method].result, action_name(method));
        let span = alternative.span_binding.iter().map(|_| self.span_since(start));
        let call = quote!(__parser.#method(#(#span,)* #(#values),*));
        self.call(ty, call, fallible.then(|| self.span_since(start)))
    }

    /// Runs an action. If it can fail, its error gets `span`.
    fn call(&mut self, ty: TypeId, call: TokenStream, span: Option<TokenStream>) -> Value {
        let call = match span {
            None => call,
            Some(span) => quote! {
                match #call {
                    __lr::Ok(__value) => __value,
                    __lr::Err(__error) => return __lr::fail(__error, #span),
                }
            },
        };
        Value::Other(self.bind(Piece::Call(ty, call)).into_token_stream())
    }

    fn mark(&mut self) -> Mark {
        match self.source {
            Source::Stack { left, .. } => Mark::Position(left),
            Source::Parked => Mark::Local(self.local(&quote!(self.parked.position()))),
        }
    }

    fn span_since(&self, start: &Mark) -> TokenStream {
        let left = if let Source::Stack { left, .. } = self.source { left } else { 0 };
        match *start {
            Mark::Position(position) => {
                let (position, count) = (number(position), number(position - left));
                quote!(__symbols.span(#position, #count))
            }
            Mark::Local(ref start) => quote!(self.parked.span_since(#start)),
        }
    }

    fn evaluate(&mut self, expression: &TokenStream) -> Value {
        Value::Other(self.local(expression).into_token_stream())
    }

    fn local(&mut self, expression: &TokenStream) -> Ident {
        self.bind(Piece::Code(expression.clone()))
    }

    fn bind(&mut self, expression: Piece) -> Ident {
        self.locals += 1;
        let local = format_ident!("__value_{}", self.locals);
        self.code.extend([Piece::Code(quote!(let #local =)), expression, Piece::Code(quote!(;))]);
        local
    }
}
