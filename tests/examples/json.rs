use crate::support::{example, shared};
use std::fs;
use std::path::Path;
use std::process::Command;

/// The exit status, and what was printed on either stream.
fn run(program: &Command, path: &Path) -> (Option<i32>, String) {
    let output = Command::new(program.get_program()).arg(path).output().unwrap();
    (output.status.code(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

fn run_on(name: &str, contents: &[u8]) -> (Option<i32>, String) {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::write(&path, contents).unwrap();
    run(&example("json"), &path)
}

#[test]
fn prints_the_tree_with_strings_decoded() {
    let text = br#" {"a\u00e9": [1.50, true, null, "\ud83d\ude00\/\n\u001b"], "b": {}} "#;
    let printed = "{\"aé\":[1.50,true,null,\"😀/\\n\\u001b\"],\"b\":{}}\n";
    assert_eq!(run_on("valid.json", text), (Some(0), printed.to_owned()));
}

#[test]
fn names_the_cause_and_the_place() {
    let deep = "[".repeat(1_000_000);
    let cases: [(&[u8], &str); 3] = [
        (b"[1,\n  ]", ":2:3: expected a value, found `]`"),
        (b"[\n \"caf\xE9\"]", ":2:6: the file is not UTF-8"),
        (deep.as_bytes(), "max_depth"),
    ];
    for (contents, cause) in cases {
        let (status, message) = run_on("invalid.json", contents);
        assert_eq!(status, Some(1));
        assert!(message.contains(cause) && message.len() < 1000, "{message}");
    }
    let (status, message) = run(&example("json"), Path::new("no/such/file.json"));
    assert_eq!(status, Some(1));
    assert!(message.starts_with("no/such/file.json: cannot be read"), "{message}");
}

#[test]
#[ignore = "needs ../shared/json-conformance"]
fn judges_the_conformance_suite() {
    let program = example("json");
    let mut judged = 0;
    for entry in fs::read_dir(shared("json-conformance")).unwrap() {
        let path = entry.unwrap().path();
        let status = match &path.file_name().unwrap().to_string_lossy()[..2] {
            "y_" => 0,
            "n_" => 1,
            _ => continue,
        };
        assert_eq!(run(&program, &path).0, Some(status), "{}", path.display());
        judged += 1;
    }
    assert_eq!(judged, 281);
}
