//! For any value in code, node evaluates the code to that value.

use std::io::Write;
use std::process::{Command, Stdio};

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use rsx::prelude::*;
use serde_json::{Value, json};

use crate::suite::common::{attribute, body, seeded, value};

const PIECES: &[&str] = &[
    "'",
    "\"",
    "`",
    "\\",
    "\\u",
    "\\x",
    "${",
    "}",
    ")",
    ";",
    "+",
    "//",
    "/*",
    "\n",
    "\r",
    "\u{2028}",
    "\u{2029}",
    "\0",
    "</script>",
    "<!--<script>",
    "&quot;",
    "&#39;",
    "$a",
    "@a",
    "0",
    "a",
    "😀",
];

/// Reads a list of programs, and prints the arguments of each call of `see` that each one makes, or its error.
const EVALUATOR: &str = "
    const results = JSON.parse(require('fs').readFileSync(0, 'utf8')).map(code => {
        const calls = [];
        try {
            new Function('see', code)((...values) => calls.push(values));
            return calls;
        } catch (error) {
            return String(error);
        }
    });
    process.stdout.write(JSON.stringify(results));
";

/// Some code, and the arguments of its one call of `see`.
type Case = (String, Value);

/// The cases that node evaluates to something else, each with what it found.
fn failures(cases: &[Case]) -> Vec<(&Case, Value)> {
    let mut command = Command::new("node");
    command.args(["-e", EVALUATOR]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut node = command.spawn().expect("cannot start node");
    let programs: Vec<_> = cases.iter().map(|(code, _)| code).collect();
    node.stdin.take().unwrap().write_all(&serde_json::to_vec(&programs).unwrap()).unwrap();
    let results: Vec<Value> = serde_json::from_slice(&node.wait_with_output().unwrap().stdout).unwrap();
    assert_eq!(results.len(), cases.len());
    cases.iter().zip(results).filter(|((_, arguments), calls)| *calls != json!([arguments])).collect()
}

#[component]
fn Button(action: Option<&str>, attrs: Attrs) -> Html {
    <button {..attrs} data-action={action} />
}

fn cases(v: &str, number: i32) -> Vec<Case> {
    let record = json!({ format!("key {v}"): [v, number, null] });
    let around = format!("a{v}b");
    let vals = attribute(&<p hx-vals=f'{{"a": {v}, "b": "a{v}b", "c": {rsx::json(&record)}, "d": {number}}}' />);
    vec![
        (attribute(&<p onclick=f"see({v}, {Some(v)}, {None::<&str>}, {true})" />), json!([v, v, null, true])),
        (attribute(&<p hx-on:click=f"see({number}, 0-{number})" />), json!([number, -i64::from(number)])),
        (attribute(&<p @click=f"see('a{v}b', '{v}{v}')" />), json!([around, v.repeat(2)])),
        (attribute(&<p x-init=f'see("a{v}b")' />), json!([around])),
        (attribute(&<p x-init=f"see(&quot;a{v}b&quot;, '\\{v}')" />), json!([around, format!("\\{v}")])),
        (attribute(&<p x-data=f"see({rsx::json(&record)})" />), json!([record])),
        (attribute(&<p x-data=f"see(JSON.parse('{rsx::json(&record)}'))" />), json!([record])),
        (attribute(&<p data-text=js"see({v})" />), json!([v])),
        (attribute(&<Button action=js"see({v})" />), json!([v])),
        (attribute(&<Button attr:onclick=f"see({v})" />), json!([v])),
        (
            attribute(&<p onclick=f"see(...new URL({url"https://a.test/?q={v}&amp;b=c"}).searchParams)" />),
            json!([["q", v], ["b", "c"]]),
        ),
        (
            body(&<script rsx:body=f"see({v}, 'a{v}b', {rsx::json(&record)}, 1 < 2 && true)" />),
            json!([v, around, record, true]),
        ),
        (format!("see(JSON.parse({}))", json!(vals)), json!([{ "a": v, "b": around, "c": record, "d": number }])),
    ]
}

#[test]
#[ignore = "needs node"]
fn code_evaluates_to_its_values() {
    let mut runner = TestRunner::new(seeded());
    let strategy = (value(PIECES), any::<i32>());
    let mut all = Vec::new();
    for _ in 0..runner.config().cases {
        let (v, number) = strategy.new_tree(&mut runner).unwrap().current();
        all.extend(cases(&v, number));
    }
    // One process runs every case, so nothing shrinks. The shortest failure stands in for that.
    assert_eq!(failures(&all).into_iter().min_by_key(|((code, _), _)| code.len()), None);
}

#[test]
#[ignore = "needs node"]
fn the_judge_sees_a_value_that_is_not_encoded() {
    let case = |v| (attribute(&<p onclick=f"see('{rsx::Trusted(v)}')" />), json!([v]));
    let cases = ["it's", "a\\b", "'); see('"].map(case);
    assert_eq!(failures(&cases).len(), cases.len());
}
