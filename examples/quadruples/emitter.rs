//! Checks the types of each form of expression, and emits its quadruples.

use crate::code::{Operand, Operation, Place, Quadruple, Type};
use crate::symbols::Symbol;

/// The operand that holds an expression's value, or a type error.
type Typed = Result<Operand, String>;

#[derive(Default)]
pub struct Emitter {
    pub quadruples: Vec<Quadruple>,
    temporaries: usize,
}

impl Emitter {
    pub fn not(&mut self, operand: Operand) -> Typed {
        require(Type::Boolean, &operand)?;
        Ok(self.emit(Operation::Not, operand.place, None, Type::Boolean))
    }

    pub fn negate(&mut self, operand: Operand) -> Typed {
        let zero =
            if operand.kind == Type::Real { Operand::real(0.0) } else { Operand::integer(0) };
        self.arithmetic(Operation::Subtract, zero, operand)
    }

    /// An operation that takes two operands of the type `kind`, and gives one.
    pub fn exact(&mut self, operation: Operation, kind: Type, l: Operand, r: Operand) -> Typed {
        require(kind, &l)?;
        require(kind, &r)?;
        Ok(self.emit(operation, l.place, Some(r.place), kind))
    }

    pub fn arithmetic(
        &mut self,
        operation: fn(Type) -> Operation,
        l: Operand,
        r: Operand,
    ) -> Typed {
        let (l, r) = (number(l)?, number(r)?);
        let (l, r) = if l.kind == r.kind { (l, r) } else { (self.real(l), self.real(r)) };
        Ok(self.emit(operation(l.kind), l.place, Some(r.place), l.kind))
    }

    pub fn divide(&mut self, l: Operand, r: Operand) -> Typed {
        let (l, r) = (self.real(l), self.real(r));
        self.arithmetic(Operation::Divide, l, r)
    }

    pub fn compare(&mut self, operation: fn(Type) -> Operation, l: Operand, r: Operand) -> Typed {
        Ok(Operand { kind: Type::Boolean, ..self.arithmetic(operation, l, r)? })
    }

    /// A name that stands alone.
    pub fn bare(&mut self, (name, symbol): (String, Symbol)) -> Typed {
        match symbol {
            Symbol::Variable(kind) => Ok(Operand { place: Place::Name(name), kind }),
            Symbol::Array { .. } => Err(format!("the array `{name}` needs an index")),
            Symbol::Function { .. } => self.call((name, symbol), Vec::new()),
        }
    }

    pub fn index(&mut self, (name, symbol): (String, Symbol), index: Operand) -> Typed {
        let Symbol::Array { element, low } = symbol else {
            return Err(format!("`{name}` is not an array"));
        };
        let subtract = Operation::Subtract(Type::Integer);
        let offset = self.exact(subtract, Type::Integer, index, Operand::integer(low))?;
        Ok(self.emit(Operation::Load(element), offset.place, Some(Place::Name(name)), element))
    }

    /// All the arguments have been computed by now, so no other call comes between the `PARAM`s.
    pub fn call(&mut self, (name, symbol): (String, Symbol), arguments: Vec<Operand>) -> Typed {
        let Symbol::Function { parameters, result } = symbol else {
            return Err(format!("`{name}` is not a function"));
        };
        let given: Vec<Type> = arguments.iter().map(|argument| argument.kind).collect();
        if given != parameters {
            return Err(format!("`{name}` takes ({}), not ({})", list(&parameters), list(&given)));
        }
        self.quadruples.extend(arguments.into_iter().map(|Operand { place, kind }| Quadruple {
            operation: Operation::Parameter(kind),
            first: place,
            second: None,
            result: None,
        }));
        let count = Place::Integer(given.len() as i64);
        Ok(self.emit(Operation::Call(result), count, Some(Place::Name(name)), result))
    }

    /// Converts an integer, and leaves anything else as it is.
    fn real(&mut self, operand: Operand) -> Operand {
        match operand.kind {
            Type::Integer => self.emit(Operation::IntegerToReal, operand.place, None, Type::Real),
            _ => operand,
        }
    }

    fn emit(
        &mut self,
        operation: Operation,
        first: Place,
        second: Option<Place>,
        kind: Type,
    ) -> Operand {
        self.temporaries += 1;
        let place = Place::Temporary(self.temporaries);
        self.quadruples.push(Quadruple { operation, first, second, result: Some(place.clone()) });
        Operand { place, kind }
    }
}

pub fn number(operand: Operand) -> Typed {
    match operand.kind {
        Type::Boolean => Err("expected integer or real, found boolean".into()),
        _ => Ok(operand),
    }
}

fn require(kind: Type, operand: &Operand) -> Result<(), String> {
    if operand.kind == kind {
        Ok(())
    } else {
        Err(format!("expected {kind}, found {}", operand.kind))
    }
}

fn list(types: &[Type]) -> String {
    types.iter().map(Type::to_string).collect::<Vec<_>>().join(", ")
}
