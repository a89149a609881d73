//! The compiler's errors and warnings, word for word. `TRYBUILD=overwrite` records them anew.

mod manual;

#[test]
fn messages_are_as_recorded() {
    trybuild::TestCases::new().compile_fail("tests/ui/*/*.rs");
}
