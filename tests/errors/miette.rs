//! The feature `miette-7`.

use lr_grammar::grammar;
use miette::{GraphicalReportHandler, GraphicalTheme, Report};

#[test]
fn the_span_is_the_label_and_the_repair_is_the_help() {
    grammar! { struct Pair; skip " "; pub rule pair { "(" ")" } }
    for (text, label, help) in
        [("(?)", "not a valid token", "delete `?`"), ("( ", "the input ends here", "insert `)`")]
    {
        let report =
            Report::new(Pair.pair_recovering(text).errors.remove(0)).with_source_code(text);
        assert_eq!(report.labels().unwrap().next().unwrap().offset(), 1);
        let mut shown = String::new();
        let handler = GraphicalReportHandler::new_themed(GraphicalTheme::none());
        handler.render_report(&mut shown, report.as_ref()).unwrap();
        assert!(shown.contains(label) && shown.contains(&format!("help: {help}")), "{shown}");
    }
}
