//! The built-in scanner.

mod random;
