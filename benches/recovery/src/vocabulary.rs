//! The tokens of `lang`.

use fastrand::Rng;

const ONE_OF_EACH: &str = "fn let mut if else while return break continue true false name 42 \"text\" \
                           ( ) { } [ ] , : ; -> = || && == != < <= > >= + - * / % !";

/// Every kind of token is as likely as any other.
pub fn random_token(random: &mut Rng) -> &'static str {
    let tokens: Vec<_> = ONE_OF_EACH.split(' ').collect();
    tokens[random.usize(..tokens.len())]
}
