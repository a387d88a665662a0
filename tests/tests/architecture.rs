//! The code keeps the order that `ARCHITECTURE.md` states.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{read_dir, read_to_string};
use std::path::{Path, PathBuf};

use syn::visit::{self, Visit};

/// A path from a crate's root.
type Name = Vec<String>;

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

fn crates() -> Vec<String> {
    let entries = read_dir(root().join("crates")).unwrap();
    entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect()
}

/// The names in the first column of the table with this heading, in order.
fn table(heading: &str) -> Vec<String> {
    let document = read_to_string(root().join("ARCHITECTURE.md")).unwrap();
    let rows = document.lines().skip_while(|line| !line.starts_with(&format!("| {heading} |")));
    let cells = rows.map_while(|row| row.split('|').nth(1));
    cells.flat_map(|cell| cell.split('`').skip(1).step_by(2)).map(String::from).collect()
}

/// The modules of a crate and the paths that each mentions, tests aside.
#[derive(Default)]
struct Modules {
    folder: PathBuf,
    current: Name,
    mentions: BTreeMap<Name, Vec<Name>>,
    /// What each name that is brought in by `use` stands for, as it is written there.
    imports: BTreeMap<Name, Name>,
}

impl Modules {
    fn of(name: &str) -> Self {
        let folder = root().join("crates").join(name).join("src");
        let mut modules = Self { folder: folder.clone(), ..Self::default() };
        modules.read(&folder.join("lib.rs"));
        modules
    }

    fn read(&mut self, file: &Path) {
        self.mentions.entry(self.current.clone()).or_default();
        self.visit_file(&syn::parse_file(&read_to_string(file).unwrap()).unwrap());
    }

    fn mention(&mut self, path: Name) {
        self.mentions.entry(self.current.clone()).or_default().push(path);
    }

    fn import(&mut self, prefix: &[String], tree: &syn::UseTree) {
        let longer = |last: &syn::Ident| [prefix, &[last.to_string()]].concat();
        let (path, name) = match tree {
            syn::UseTree::Path(path) => return self.import(&longer(&path.ident), &path.tree),
            syn::UseTree::Group(group) => {
                return group.items.iter().for_each(|tree| self.import(prefix, tree));
            }
            syn::UseTree::Glob(_) => return self.mention(prefix.to_vec()),
            syn::UseTree::Name(used) => (longer(&used.ident), &used.ident),
            syn::UseTree::Rename(used) => (longer(&used.ident), &used.rename),
        };
        if name != "self" {
            self.imports.insert([&self.current[..], &[name.to_string()]].concat(), path.clone());
        }
        self.mention(path);
    }

    /// The module that defines what `path` means in `module`. For another crate it is an importer.
    fn home(&self, module: &[String], path: &[String]) -> Name {
        let Some((first, rest)) = path.split_first() else { return module.to_vec() };
        let inner = [module, &path[..1]].concat();
        match first.as_str() {
            "crate" => self.home(&[], rest),
            "self" => self.home(module, rest),
            "super" => self.home(&module[..module.len() - 1], rest),
            _ if self.mentions.contains_key(&inner) => self.home(&inner, rest),
            _ => match self.imports.get(&inner) {
                Some(import) if import[0] != *first => self.home(module, &[import, rest].concat()),
                _ => module.to_vec(),
            },
        }
    }

    /// The pairs of sibling modules of which the first, or something in it, uses the second.
    fn uses(&self) -> BTreeSet<(Name, Name)> {
        let mut uses = BTreeSet::new();
        for (user, paths) in &self.mentions {
            for used in paths.iter().map(|path| self.home(user, path)) {
                if let Some(fork) = user.iter().zip(&used).position(|(a, b)| a != b) {
                    uses.insert((user[..=fork].to_vec(), used[..=fork].to_vec()));
                }
            }
        }
        uses
    }
}

impl Visit<'_> for Modules {
    fn visit_item_mod(&mut self, module: &syn::ItemMod) {
        let is_for_tests = |attribute: &syn::Attribute| {
            attribute.parse_args::<syn::Ident>().is_ok_and(|condition| condition == "test")
        };
        if module.attrs.iter().any(is_for_tests) {
            return;
        }
        self.current.push(module.ident.to_string());
        let stem = self.folder.join(self.current.join("/"));
        match [stem.with_extension("rs"), stem.join("mod.rs")].iter().find(|file| file.exists()) {
            Some(file) => self.read(file),
            None => visit::visit_item_mod(self, module),
        }
        self.current.pop();
    }

    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.import(&[], &item.tree);
    }

    fn visit_visibility(&mut self, _: &syn::Visibility) {}

    fn visit_path(&mut self, path: &syn::Path) {
        if path.segments.len() > 1 {
            self.mention(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        }
        visit::visit_path(self, path);
    }
}

/// The uses that lie on a circle, or between two.
fn circles(mut uses: BTreeSet<(Name, Name)>) -> BTreeSet<(Name, Name)> {
    loop {
        let before = uses.clone();
        uses.retain(|(user, used)| {
            before.iter().any(|(_, other)| other == user)
                && before.iter().any(|(other, _)| other == used)
        });
        if uses.len() == before.len() {
            return uses;
        }
    }
}

#[test]
fn each_crate_depends_only_on_those_above_it() {
    let order = table("Crate");
    for name in crates() {
        let place = order.iter().position(|listed| *listed == name).expect(&name);
        let manifest =
            read_to_string(root().join("crates").join(&name).join("Cargo.toml")).unwrap();
        for line in manifest.lines() {
            let key = line.split(['.', ' ']).next().unwrap_or_default();
            assert!(!order[place..].iter().any(|lower| lower == key), "{name} depends on {key}");
        }
    }
}

#[test]
fn the_solver_s_modules_use_only_those_after_them() {
    let order = table("Module");
    let place = |module: &Name| order.iter().position(|name| *name == module[0]).expect(&module[0]);
    let uses = Modules::of("isotrope").uses();
    assert!(uses.contains(&(vec!["answer".into()], vec!["obstruction".into()])), "a re-export");
    for (user, used) in uses.iter().filter(|(user, _)| user.len() == 1) {
        assert!(place(user) < place(used), "{user:?} uses {used:?}");
    }
}

#[test]
fn no_modules_use_each_other_in_a_circle() {
    let mut found = Vec::new();
    for name in crates() {
        for (user, used) in circles(Modules::of(&name).uses()) {
            found.push(format!("{name}: {} uses {}", user.join("::"), used.join("::")));
        }
    }
    assert!(found.is_empty(), "{found:#?}");
}

#[test]
fn a_circle_is_found_among_other_uses() {
    let graph = |edges: &[&str]| -> BTreeSet<(Name, Name)> {
        edges.iter().map(|edge| (vec![edge[..1].into()], vec![edge[1..].into()])).collect()
    };
    assert_eq!(circles(graph(&["ab", "bc", "cd", "db", "de"])), graph(&["bc", "cd", "db"]));
    assert_eq!(circles(graph(&["ab", "bc", "ac"])), graph(&[]));
}
