grammar! {
    pub struct Calc;
    skip r"\s+";
    token Num = r"[0-9]+";
    left "+";
    pub rule sums -> Vec<i64> { separated<sum, ";"> }
    rule sum -> i64 {
        l:sum "+" r:sum => l + r,
        #[cfg(not(test))] n:Num => n.parse()?,
    }
}
