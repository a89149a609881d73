//! Evaluates `#[cfg]` conditions, for which only the compiler knows the real answer.

use proc_macro2::{TokenStream, TokenTree};

/// Whether `condition` holds if just the `options` are set.
pub fn holds(condition: &[TokenTree], options: &[String]) -> bool {
    if let [TokenTree::Ident(operator), TokenTree::Group(group)] = condition {
        let tokens: Vec<_> = group.stream().into_iter().collect();
        let is_comma = |it: &TokenTree| matches!(it, TokenTree::Punct(it) if it.as_char() == ',');
        let operands = tokens.split(is_comma).filter(|operand| !operand.is_empty());
        let mut values = operands.map(|operand| holds(operand, options));
        return match operator.to_string().as_str() {
            "all" => values.all(|value| value),
            "any" => values.any(|value| value),
            "not" => !values.any(|value| value),
            _ => false,
        };
    }
    // A shell takes the quotes off `feature="x"`.
    let plain = |option: &str| option.replace([' ', '"'], "");
    let option = plain(&condition.iter().cloned().collect::<TokenStream>().to_string());
    option == "true" || options.iter().any(|set| plain(set) == option)
}
