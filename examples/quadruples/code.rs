//! Three-address code.

use std::fmt;

#[derive(Clone, Copy, PartialEq)]
pub enum Type {
    Boolean,
    Integer,
    Real,
}

/// The attribute of an expression: where its value is, and of what type.
#[derive(Clone)]
pub struct Operand {
    pub place: Place,
    pub kind: Type,
}

#[derive(Clone)]
pub enum Place {
    Boolean(bool),
    Integer(i64),
    Real(f64),
    Name(String),
    Temporary(usize),
}

#[derive(Clone, Copy)]
pub enum Operation {
    Not,
    And,
    Or,
    IntegerToReal,
    Add(Type),
    Subtract(Type),
    Multiply(Type),
    Divide(Type),
    Modulo,
    Less(Type),
    LessOrEqual(Type),
    Equal(Type),
    NotEqual(Type),
    Load(Type),
    Parameter(Type),
    Call(Type),
}

pub struct Quadruple {
    pub operation: Operation,
    pub first: Place,
    pub second: Option<Place>,
    pub result: Option<Place>,
}

impl Operand {
    pub fn boolean(value: bool) -> Self {
        Self { place: Place::Boolean(value), kind: Type::Boolean }
    }

    pub fn integer(value: i64) -> Self {
        Self { place: Place::Integer(value), kind: Type::Integer }
    }

    pub fn real(value: f64) -> Self {
        Self { place: Place::Real(value), kind: Type::Real }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Boolean => "boolean",
            Self::Integer => "integer",
            Self::Real => "real",
        })
    }
}

impl fmt::Display for Place {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Boolean(value) => write!(out, "{value}"),
            Self::Integer(value) => write!(out, "{value}"),
            Self::Real(value) => write!(out, "{value:?}"),
            Self::Name(name) => out.write_str(name),
            Self::Temporary(number) => write!(out, "%{number}"),
        }
    }
}

impl fmt::Display for Operation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (stem, kind) = match self {
            Self::Not => return out.write_str("NOT"),
            Self::And => return out.write_str("AND"),
            Self::Or => return out.write_str("OR"),
            Self::IntegerToReal => return out.write_str("COPYI2R"),
            Self::Modulo => return out.write_str("MOD"),
            Self::Add(kind) => ("ADD", kind),
            Self::Subtract(kind) => ("SUB", kind),
            Self::Multiply(kind) => ("MUL", kind),
            Self::Divide(kind) => ("DIV", kind),
            Self::Less(kind) => ("LT", kind),
            Self::LessOrEqual(kind) => ("LTEQ", kind),
            Self::Equal(kind) => ("EQ", kind),
            Self::NotEqual(kind) => ("NEQ", kind),
            Self::Load(kind) => ("LD", kind),
            Self::Parameter(kind) => ("PARAM", kind),
            Self::Call(kind) => ("CALL", kind),
        };
        let suffix = match kind {
            Type::Boolean => 'B',
            Type::Integer => 'I',
            Type::Real => 'R',
        };
        write!(out, "{stem}{suffix}")
    }
}

impl fmt::Display for Quadruple {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} {}", self.operation, self.first)?;
        self.second.iter().try_for_each(|second| write!(out, " {second}"))?;
        self.result.iter().try_for_each(|result| write!(out, " -> {result}"))
    }
}
