//! Holds the source to its layers, as docs/architecture.md draws them.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// In each of these folders, a room may use only those before it.
const ORDERS: [(&str, &str); 7] = [
    ("", "model runtime solve present study files tasks api cli web"),
    ("model", "random test_scale yard words plan check ship progress edit"),
    ("solve", "effort bay cranes paper method menu window ship yard_fleet ranking planner"),
    ("present", "conditions refusals notes chart playback advice ship"),
    ("study", "examples experiments lessons homework"),
    (
        "files",
        "error size csv_text new_list issue work_orders driver_sheets slot_text ticked_rows figures overrides profile choices handover opened_yard newer_files block_as_read reading answers download json lp job links import export messages",
    ),
    (
        "web",
        "in_worker host storage pause workers state widgets offline files advice progress editor compare learn homework persist plan ship shell",
    ),
];

/// The names from the crate's root to a module or an item.
type Route = Vec<String>;

/// Each module's tokens, with test code left out.
fn modules(folder: &Path, route: &Route, found: &mut BTreeMap<Route, Vec<TokenTree>>) {
    for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        if !["mod", "lib"].contains(&name) {
            continue;
        }
        let tokens = without_tests(&path);
        for child in declared_modules(&tokens) {
            let route = [&route[..], std::slice::from_ref(&child)].concat();
            match folder.join(&child) {
                inner if inner.is_dir() => modules(&inner, &route, found),
                file => _ = found.insert(route, without_tests(&file.with_extension("rs"))),
            }
        }
        found.insert(route.clone(), tokens);
    }
}

fn without_tests(file: &Path) -> Vec<TokenTree> {
    let mut tokens = std::fs::read_to_string(file).unwrap().parse::<TokenStream>().unwrap().into_iter();
    let mut kept = Vec::new();
    while let Some(token) = tokens.next() {
        if token.to_string().replace(' ', "") == "[cfg(test)]" {
            let ends_item = |token: &TokenTree| match token {
                TokenTree::Group(group) => group.delimiter() == Delimiter::Brace,
                other => other.to_string() == ";",
            };
            tokens.find(ends_item);
        } else {
            kept.push(token);
        }
    }
    kept
}

fn declared_modules(tokens: &[TokenTree]) -> Vec<String> {
    let words: Vec<String> = tokens.iter().map(TokenTree::to_string).collect();
    words.windows(3).filter(|three| three[0] == "mod" && three[2] == ";").map(|three| three[1].clone()).collect()
}

/// Every path that the tokens spell, such as `crate::model::yard`. One with braces gives a path for each entry.
fn paths(tokens: impl IntoIterator<Item = TokenTree>, prefix: &[String], found: &mut Vec<Route>) {
    let mut path = prefix.to_vec();
    let mut goes_on = true;
    for token in tokens {
        match token {
            TokenTree::Ident(name) if goes_on => {
                path.push(name.to_string());
                goes_on = false;
            }
            TokenTree::Punct(mark) if mark.as_char() == ':' && mark.spacing() == proc_macro2::Spacing::Joint => {
                goes_on = true
            }
            TokenTree::Punct(mark) if mark.as_char() == ':' && goes_on => {}
            TokenTree::Group(group) if goes_on && path.len() > prefix.len() => {
                paths(group.stream(), &std::mem::replace(&mut path, prefix.to_vec()), found)
            }
            other => {
                found.push(std::mem::replace(&mut path, prefix.to_vec()));
                goes_on = !matches!(other, TokenTree::Ident(_));
                match other {
                    TokenTree::Ident(name) => path.push(name.to_string()),
                    TokenTree::Group(group) => paths(group.stream(), &[], found),
                    _ => {}
                }
            }
        }
    }
    found.push(path);
}

struct Source(BTreeMap<Route, Vec<Route>>);

impl Source {
    fn new(modules: BTreeMap<Route, Vec<TokenTree>>) -> Self {
        let named_in = |tokens| {
            let mut found = Vec::new();
            paths(tokens, &[], &mut found);
            found
        };
        Self(modules.into_iter().map(|(route, tokens)| (route, named_in(tokens))).collect())
    }

    /// Where a path that starts with `crate` or `super` leads. A folder's re-export leads on to the room behind it.
    fn target(&self, from: &Route, path: &Route) -> Option<Route> {
        let ups = path.iter().take_while(|&name| name == "super").count();
        let mut target = match path.first()?.as_str() {
            "crate" => path[1..].to_vec(),
            "super" => [&from[..from.len().checked_sub(ups)?], &path[ups..]].concat(),
            _ => return None,
        };
        for depth in 1.. {
            let Some(item) = target.get(depth) else { break };
            if !self.0.contains_key(&target[..=depth]) {
                let Some(child) = self.exporting_child(&target[..depth], item) else { break };
                target.insert(depth, child);
            }
        }
        Some(target)
    }

    /// The file or folder from which this folder's `mod.rs` takes the item.
    fn exporting_child(&self, folder: &[String], item: &String) -> Option<String> {
        let paths = self.0.get(folder)?.iter().filter(|path| path.len() > 1 && path.last() == Some(item));
        let mut firsts = paths.filter_map(|path| path.iter().find(|&name| name != "self").cloned());
        firsts.find(|first| self.0.contains_key(&[folder, std::slice::from_ref(first)].concat()))
    }

    /// For each file or folder, those beside it that it uses. A folder's own `mod.rs` is not among its files.
    fn sibling_uses(&self) -> BTreeMap<Route, BTreeSet<Route>> {
        let mut uses: BTreeMap<Route, BTreeSet<Route>> = BTreeMap::new();
        for (from, paths) in &self.0 {
            for to in paths.iter().filter_map(|path| self.target(from, path)) {
                let shared = from.iter().zip(&to).take_while(|(one, other)| one == other).count();
                if let (Some(user), Some(used)) = (from.get(..=shared), to.get(..=shared))
                    && self.0.contains_key(used)
                {
                    uses.entry(user.to_vec()).or_default().insert(used.to_vec());
                }
            }
        }
        uses
    }

    /// Each set of files in one folder that all use each other, directly or not.
    fn circles(&self) -> BTreeSet<String> {
        let uses = self.sibling_uses();
        let reached_from = |start: &Route| {
            let (mut reached, mut waiting) = (BTreeSet::new(), vec![start]);
            while let Some(user) = waiting.pop() {
                waiting.extend(uses.get(user).into_iter().flatten().filter(|&used| reached.insert(used.clone())));
            }
            reached
        };
        let circle_of = |file: &Route| {
            let members = reached_from(file).into_iter().filter(|other| reached_from(other).contains(file));
            members.map(|member| member.join("::")).collect::<Vec<_>>().join(" ")
        };
        uses.keys().map(circle_of).filter(|circle| !circle.is_empty()).collect()
    }

    fn breaches(&self) -> Vec<String> {
        let mut breaches = Vec::new();
        for (from, paths) in &self.0 {
            for to in paths.iter().filter_map(|path| self.target(from, path)) {
                let shared = from.iter().zip(&to).take_while(|(one, other)| one == other).count();
                let Some((_, order)) = ORDERS.iter().find(|(folder, _)| *folder == from[..shared].join("/")) else {
                    continue;
                };
                if shared == from.len() || !self.0.contains_key(&to[..(shared + 1).min(to.len())]) || shared == to.len()
                {
                    continue;
                }
                let place = |route: &Route| order.split(' ').position(|room| room == route[shared]);
                if place(from).zip(place(&to)).is_none_or(|(user, used)| used > user) {
                    breaches.push(format!("{} may not use {}", from.join("::"), to.join("::")));
                }
            }
        }
        breaches
    }
}

fn the_source() -> BTreeMap<Route, Vec<TokenTree>> {
    let mut found = BTreeMap::new();
    modules(&PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("src"), &Route::new(), &mut found);
    found
}

#[test]
fn no_room_uses_one_that_comes_after_it() {
    assert_eq!(Source::new(the_source()).breaches(), [""; 0]);
}

#[test]
fn a_breach_is_found_however_it_is_spelt() {
    for (module, code) in [
        ("runtime::threads", "use crate::solve::planner::BayTask;"),
        ("model::yard::block", "use crate::{model::plan::Plan, model::yard::Time};"),
        ("model::plan", "fn f() { g(super::check::check(plan)); }"),
        ("files::import::log", "use crate::files::{Choices, write};"),
        ("web::widgets::button", "fn f() { view! { <p>{crate::web::shell::start()}</p> } }"),
    ] {
        let mut source = the_source();
        let route: Route = module.split("::").map(String::from).collect();
        source.get_mut(&route).unwrap().extend(code.parse::<TokenStream>().unwrap());
        assert_eq!(Source::new(source).breaches().len(), 1, "{code}");
    }
}

#[test]
fn the_files_of_a_folder_use_each_other_in_no_circle() {
    let circles = Source::new(the_source()).circles();
    assert!(circles.is_empty(), "{circles:#?}");
}

#[test]
fn a_circle_is_found_even_through_a_re_export() {
    for code in ["use super::pacer::Pacer;", "use super::Pacer;", "fn f(pacer: crate::runtime::Pacer) {}"] {
        let mut source = the_source();
        let route = vec!["runtime".to_string(), "deadline".to_string()];
        source.get_mut(&route).unwrap().extend(code.parse::<TokenStream>().unwrap());
        assert!(Source::new(source).circles().contains("runtime::deadline runtime::pacer"), "{code}");
    }
}

#[test]
fn import_and_export_know_nothing_of_each_other() {
    let source = Source::new(the_source());
    for (from, paths) in source.0.iter().filter(|(from, _)| from.starts_with(&["files".into(), "export".into()])) {
        let mut targets = paths.iter().filter_map(|path| source.target(from, path));
        assert!(!targets.any(|to| to.starts_with(&["files".into(), "import".into()])), "{from:?}");
    }
}

#[test]
fn no_two_types_share_a_name() {
    let mut homes: BTreeMap<String, Vec<String>> = BTreeMap::new();
    // The public API wraps the inner types under their own names.
    for (route, tokens) in the_source().into_iter().filter(|(route, _)| route.first().is_none_or(|room| room != "api"))
    {
        for pair in
            tokens.windows(2).filter(|pair| ["struct", "enum", "trait", "type"].contains(&pair[0].to_string().as_str()))
        {
            homes.entry(pair[1].to_string()).or_default().push(route.join("::"));
        }
    }
    homes.retain(|_, homes| homes.len() > 1);
    assert_eq!(homes, BTreeMap::new());
}
