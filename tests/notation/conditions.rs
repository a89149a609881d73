use lr_grammar::grammar;

grammar! {
    #[cfg_attr(test, ignore_case)]
    struct Configured;
    #[cfg(test)] token Word = r"[a-z]+";
    #[cfg(not(test))] token Word = r"[0-9]+";
    #[cfg(false)] token "reserved" = missing;
    pub rule start -> u8 {
        #[cfg(test)] "on" => 1,
        #[cfg(not(test))] "off" => does_not_exist(),
        #[cfg(test)] #[cfg(false)] "both" => 0,
        word,
    }
    #[cfg(test)] rule word -> u8 { Word => 2 }
    #[cfg(not(test))] rule word -> Missing { missing }
}

grammar! {
    #[cfg(false)]
    struct Configured;
    pub rule start { missing }
}

#[test]
fn what_is_turned_off_is_not_there() {
    let values = ["ON", "off", "both", "reserved"].map(|text| Configured.start(text).unwrap());
    assert_eq!(values, [1, 2, 2, 2]);
}

#[test]
fn conditions_work_in_a_function_body() {
    grammar! {
        struct Local(u8);
        pub rule start -> u8 { #[cfg(test)] "a" => self.0, #[cfg(not(test))] "a" => 0 }
    }
    assert_eq!(Local(7).start("a").unwrap(), 7);
}
