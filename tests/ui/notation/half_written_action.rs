lr_grammar::grammar! {
    struct Calc { total: i64 }
    pub rule sum -> i64 {
        l:sum "+" "1" => l + self.total.,
        "1" => self.total,
    }
}

fn main() {
    let _: i64 = Calc { total: 0 }.sum("1").unwrap();
}
