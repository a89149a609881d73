//! `cargo lr report`

use std::io::Write;

use lr_syntax::report::Effort;

use super::destination::deliver;
use crate::arguments::Report;
use crate::document::{Document, Unreadable, require_lr};
use crate::failure::Failure;
use crate::report;
use crate::review::review;

pub fn run(arguments: &Report, out: &mut dyn Write) -> Result<(), Failure> {
    require_lr(&arguments.input)?;
    let document =
        Document::read(&arguments.input, Effort::THOROUGH)?.map_err(Unreadable::report)?;
    let lr = document.build()?;
    let diagnostics = review(&document, Some(&lr));
    let page = report::page(&document, &lr, &diagnostics);
    deliver(&page, arguments.output.as_deref(), &arguments.input.path, out)
}
