//! The cause and the fix for a key or a value that the schema does not take.

use serde_json::Value as Schema;

use super::forms::{allows, wanted, words};
use super::hints::{Slip, slip_in};
use super::tree::{Content, Meaning, Node};
use super::unused::space_after_colon;
use crate::base::error::choose_from;
use crate::base::text::{Text, text};

/// `None` if `number` is in range.
pub fn of_range(number: f64, form: &Schema) -> Option<(Text, Text)> {
    let stated = |keyword: &str| form[keyword].as_f64();
    let bounds = [
        stated("minimum").map(|bound| (number >= bound, text!("at least {bound}", "{bound} 以上"))),
        stated("exclusiveMinimum").map(|bound| (number > bound, text!("above {bound}", "{bound} 超"))),
        stated("maximum").map(|bound| (number <= bound, text!("at most {bound}", "{bound} 以下"))),
        stated("exclusiveMaximum").map(|bound| (number < bound, text!("below {bound}", "{bound} 未満"))),
    ];
    if let Some((_, broken)) = bounds.iter().flatten().find(|(holds, _)| !holds) {
        let range = Text::join(bounds.iter().flatten().map(|(_, bound)| bound.clone()), &text!(" and ", "、"));
        return Some((
            text!("{number} is out of range: it must be {broken}", "{number} は範囲外です（{broken}が必要）", broken),
            text!("give a value {range}", "{range}の値を指定してください", range),
        ));
    }
    // Squares and products of such values would leave the range of f64.
    let is_absurd = number != 0.0 && !(1e-12..=1e15).contains(&number.abs());
    is_absurd.then(|| {
        (
            text!("{number:e} is out of range for any building", "{number:e} は、建築物の値としてあり得ない大きさです"),
            text!("check the exponent and the unit", "指数と単位を確認してください"),
        )
    })
}

pub fn of_unknown_key(name: &str, known: &[&str]) -> (Text, Text) {
    let cause = text!("unknown key `{name}`", "`{name}` というキーはありません");
    if let Some(slip) = slip_in(name) {
        (slip.cause(), slip.fix)
    } else if name.contains(':') {
        (cause, space_after_colon())
    } else if name.parse::<f64>().is_ok() {
        (
            text!("{cause}: a comma ends a value", "{cause}。カンマは値の区切りとして読まれます", cause),
            text!(
                "write numbers with a decimal point and no thousands separator",
                "数値に桁区切りのカンマを入れず、小数点はピリオドにしてください"
            ),
        )
    } else {
        (cause, choose_from(name, known.iter().copied()))
    }
}

/// For a value of another kind than any of `forms`. `spelt` are the forms that hold Japanese words for them.
pub fn of_misfit(node: &Node, forms: &[&Schema], spelt: &[&Schema]) -> (Text, Text) {
    let wanted = wanted(forms);
    let (found, fix) = match &node.content {
        Content::Map(_) => (text!("a set of keys", "キーと値の組が書かれています"), None),
        Content::List(_) => (text!("a list", "リストが書かれています"), None),
        Content::Scalar(Meaning::Null, _) => (text!("no value", "値がありません"), None),
        Content::Scalar(_, typed) => (text!("`{typed}`", "`{typed}` と書かれています"), scalar_fix(typed, forms)),
    };
    let mut fix = fix.unwrap_or_else(|| text!("give {wanted}", "{wanted}を指定してください", wanted));
    let spellings: Vec<&str> = spelt.iter().filter_map(|form| words(form).first().copied()).collect();
    if !spellings.is_empty() {
        fix = text!("{fix}", "{fix}。{spellings} とも書けます", fix, spellings = spellings.join("、"));
    }
    (text!("found {found}, but this needs {wanted}", "{found}が、ここには{wanted}が必要です", found, wanted), fix)
}

fn scalar_fix(typed: &str, forms: &[&Schema]) -> Option<Text> {
    let choices: Vec<&str> = forms.iter().flat_map(|form| words(form)).collect();
    match slip_in(typed) {
        Some(Slip { name, fix }) => Some(text!("it holds {name}: {fix}", "{name}が含まれています。{fix}", name, fix)),
        None if !choices.is_empty() => Some(choose_from(typed, choices)),
        None if forms.iter().any(|form| allows(form, "number") || allows(form, "integer")) => Some(text!(
            "give {wanted}: finite, in half-width digits, with no unit or quotes",
            "{wanted}を指定してください。数値は半角で書き、単位や引用符は付けません",
            wanted = wanted(forms)
        )),
        None if forms.iter().all(|form| allows(form, "array") || form["type"] == "null") => {
            Some(text!("give a list, such as `[{typed}]`", "`[{typed}]` のように、リストで指定してください"))
        }
        None => None,
    }
}
