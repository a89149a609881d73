use lr_grammar::grammar;
use std::cell::Cell;

trait Build {
    type Node;
    fn leaf(&mut self, name: &str) -> Self::Node;
    fn branch(&mut self, children: Vec<Self::Node>) -> Self::Node;
}

/// Neither `Clone`, `Debug` nor `Default`.
struct Size(usize);

struct Measure;

impl Build for Measure {
    type Node = Size;

    fn leaf(&mut self, name: &str) -> Size {
        Size(name.len())
    }

    fn branch(&mut self, children: Vec<Size>) -> Size {
        Size(children.iter().map(|child| child.0).sum())
    }
}

#[test]
fn bounds_and_associated_types_are_kept() {
    grammar! {
        struct Trees<'a, B: Build, const MOST: usize = 2>(&'a mut B) where B::Node: Send;
        skip " ";
        token Id = r"[a-z]+";
        pub rule tree -> B::Node {
            name:Id => self.0.leaf(name),
            "(" children:tree* ")" => {
                if children.len() > MOST { return Err("too many".into()) }
                self.0.branch(children)
            }
        }
    }
    assert_eq!(Trees::<_>(&mut Measure).tree("(ab (c de))").ok().map(|size| size.0), Some(5));
    assert!(Trees::<_, 1>(&mut Measure).tree("(a b)").is_err());
}

#[test]
fn a_struct_can_share_the_inputs_lifetime() {
    grammar! {
        struct Names<'input> { seen: Vec<&'input str> }
        skip " ";
        token Id = r"[a-z]+";
        pub rule names { name* }
        rule name { name:Id => self.seen.push(name) }
    }
    let text = String::from("a b");
    let mut names = Names { seen: Vec::new() };
    names.names(&text).unwrap();
    assert_eq!(names.seen, ["a", "b"]);
}

#[test]
fn a_value_can_borrow_from_an_arena_and_from_the_input() {
    struct Node<'input>(Cell<&'input str>);
    grammar! {
        struct Arena<'arena, 'input: 'arena>(std::slice::Iter<'arena, Node<'input>>);
        token Id = r"[a-z]+";
        pub rule nodes -> Vec<&'arena Node<'input>> { separated<node, ","> }
        rule node -> &'arena Node<'_> {
            name:Id => self.0.next().inspect(|node| node.0.set(name)).ok_or("the arena is full")?,
        }
    }
    let arena = [Node(Cell::new("")), Node(Cell::new(""))];
    let nodes = Arena(arena.iter()).nodes("a,b").unwrap();
    assert_eq!(nodes.iter().map(|node| node.0.get()).collect::<Vec<_>>(), ["a", "b"]);
}

#[test]
fn types_resolve_as_in_a_method() {
    grammar! {
        #[derive(Debug, PartialEq)]
        struct Maker(u8);
        pub rule maker -> Self { "m" => Self(self.0 + 1) }
        pub rule function -> fn(&str) -> &str { "f" => str::trim }
        pub rule boxed -> Box<dyn Fn(u8) -> u8> { "b" => Box::new(|n| n + 1) }
    }
    assert_eq!(Maker(1).maker("m").unwrap(), Maker(2));
    assert_eq!(Maker(1).function("f").unwrap()(" a "), "a");
    assert_eq!(Maker(1).boxed("b").unwrap()(1), 2);
}
