//! Go to definition and references, with every place moved to the file that the user wrote.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use rsx_lexer::{Syntax, TokenKind, is_component_name, lex_rust};
use serde_json::{Value, json};

use super::super::client::{list, string};
use super::super::markup::{Cursor, Item, outline, prop_name};
use super::super::text::Encoding;
use super::super::uri;
use super::link::{Interrupt, Reply};
use super::shadow::{SLOT_METHOD, Shadow};
use super::worker::Worker;
use super::{Question, files};
use rsx_build::{output, paths};

/// A place in a file that rust-analyzer was shown in place of the user's.
pub(super) struct Place {
    path: PathBuf,
    pub shadow: Rc<Shadow>,
    /// In the user's file. It is empty for a whole file, and for a template with no signature.
    pub range: Range<usize>,
}

pub(super) enum Target {
    Shadowed(Place),
    /// A `Location` in a plain Rust file.
    Plain(Value),
}

impl Place {
    /// The component whose name or prop this is.
    pub fn component(&self) -> Option<Item> {
        let syntax = paths::syntax_of(&self.shadow.source)?;
        let mut items = outline(self.shadow.text.as_str(), syntax);
        while let Some(mut item) = items.pop() {
            let is_prop = item.fields.iter().any(|field| field.name == self.range);
            if item.is_component && (item.name == self.range || is_prop) {
                return Some(item);
            }
            items.append(&mut item.children);
        }
        None
    }

    /// The name that a template with no signature has from its file.
    pub fn template_name(&self) -> Option<String> {
        let source = &self.shadow.source;
        let is_whole = self.range.is_empty() && paths::syntax_of(source) == Some(Syntax::Template);
        let file = source.file_name().filter(|_| is_whole)?;
        Some(rsx_codegen::component_name(&file.to_string_lossy()))
    }

    fn is_named_by(&self, word: &Range<usize>) -> bool {
        let is_slot = self.shadow.code.as_str()[word.clone()].starts_with(SLOT_METHOD);
        let blamed = self.shadow.blamed(word).filter(|_| is_slot);
        self.shadow.written(word).or(blamed).as_ref() == Some(&self.range)
    }

    /// Where the code declares this name. A component is a function and a type, and a prop is a
    /// parameter and a setter; rust-analyzer knows no link between them.
    fn declarations(&self) -> Vec<usize> {
        let (code, template) = (self.shadow.code.as_str(), self.template_name());
        let tokens = Vec::from_iter(lex_rust(code).filter(|it| !it.kind.is_trivia()));
        let names = tokens.windows(3).filter(|around| {
            let is_item = matches!(around[0].text(code), "fn" | "struct");
            match &template {
                Some(name) => is_item && around[1].text(code) == name,
                None if !is_item && around[2].text(code) != ":" => false,
                None => self.is_named_by(&around[1].span.range()),
            }
        });
        names.map(|around| around[1].span.start as usize).collect()
    }
}

impl Worker {
    pub(super) fn definition(&mut self, question: &Question) -> Reply {
        let targets = self.targets(question)?;
        Ok(self.locations(&targets))
    }

    pub(super) fn references(&mut self, question: &Question, with_declaration: bool) -> Reply {
        let declared = self.targets(question)?;
        let mut starts = Vec::new();
        for target in &declared {
            if let Target::Shadowed(place) = target
                && (place.template_name().is_some() || place.component().is_some())
            {
                let offsets = place.declarations().into_iter();
                starts.extend(offsets.map(|at| position(&place.path, &place.shadow, at)));
            }
        }
        if starts.is_empty() {
            starts.extend(self.code_position(question, subject(question)));
        }
        let mut found = Vec::new();
        starts.dedup();
        for mut params in starts {
            params["context"] = json!({"includeDeclaration": true});
            let result = self.link.ask(question, "textDocument/references", &params)?;
            found.extend(list(&result).iter().filter_map(|it| self.target(it, false)));
        }
        let (found, declared) = (self.locations(&found), self.locations(&declared));
        let uses = list(&found).iter().filter(|it| !list(&declared).contains(it));
        let declared = list(&declared).iter().filter(|_| with_declaration);
        Ok(declared.chain(uses).cloned().collect())
    }

    /// The definitions of the name at the cursor.
    pub(super) fn targets(&mut self, question: &Question) -> Reply<Vec<Target>> {
        let offset = subject(question);
        match self.prop_or_slot(question, offset)? {
            Some(place) => Ok(vec![Target::Shadowed(place)]),
            None => self.targets_at(question, offset),
        }
    }

    /// Goes by the component's declaration, which works even if the tag's other props are wrong.
    fn prop_or_slot(&mut self, question: &Question, offset: usize) -> Reply<Option<Place>> {
        let source = question.document.text.as_str();
        let Some(cursor) = Cursor::at(source, question.document.syntax, offset) else {
            return Ok(None);
        };
        let name = &source[cursor.range.clone()];
        let owner = match cursor.kind {
            TokenKind::AttributeName => cursor.tags.first(),
            TokenKind::TagName if name.starts_with("With") => cursor.parent_component(source),
            _ => None,
        };
        let Some(owner) = owner else {
            return Ok(None);
        };
        let component = self.component_at(question, owner.last_segment(source))?;
        Ok(component.and_then(|(place, item)| {
            let text = place.shadow.text.as_str();
            let range = (item.fields.into_iter())
                .find(|field| match cursor.kind {
                    TokenKind::TagName => field.slot_tag.as_deref() == Some(name),
                    _ => prop_name(&text[field.name.clone()]) == prop_name(name),
                })?
                .name;
            Some(Place { range, ..place })
        }))
    }

    /// The declaration of the component that is named at `offset`, if it is in a source.
    pub(super) fn component_at(&mut self, question: &Question, offset: usize) -> Reply<Option<(Place, Item)>> {
        let mut targets = self.targets_at(question, offset)?.into_iter();
        Ok(targets.find_map(|target| match target {
            Target::Shadowed(place) => place.component().map(|item| (place, item)),
            Target::Plain(_) => None,
        }))
    }

    fn targets_at(&mut self, question: &Question, offset: usize) -> Reply<Vec<Target>> {
        let Some(params) = self.code_position(question, offset) else {
            return Ok(Vec::new());
        };
        let result = self.link.ask(question, "textDocument/definition", &params)?;
        let locations = result.as_array().map_or(std::slice::from_ref(&result), Vec::as_slice);
        Ok(Vec::from_iter(locations.iter().filter_map(|it| self.target(it, true))))
    }

    /// The parameters that name the code for `offset` in the question's document, if it has any.
    pub(super) fn code_position(&self, question: &Question, offset: usize) -> Option<Value> {
        let (path, shadow) = self.shown_for(question).ok()?;
        Some(position(path, shadow, shadow.to_code(offset)?))
    }

    pub(super) fn shown_for(&self, question: &Question) -> Reply<(&Path, &Rc<Shadow>)> {
        let own = self.workspace.shadow_of(&question.document.path);
        let shown = own.and_then(|(path, ..)| Some((path, &self.shown.get(path)?.0)));
        shown.ok_or(Interrupt::Failed)
    }

    /// A use in scaffolding is none, but a definition there stands for something of the user's.
    fn target(&self, location: &Value, is_definition: bool) -> Option<Target> {
        let path = uri::to_path(location["uri"].as_str()?)?;
        let shadow = match self.shown.get(&path) {
            Some((shadow, _)) => shadow.clone(),
            None if output::generated_from(&path).is_some() => {
                Rc::new(Shadow::of_generated_file(&path, self.client.encoding)?)
            }
            None => return self.plain(&path, location).map(Target::Plain),
        };
        let in_code = shadow.code.offsets(&location["range"])?;
        let is_whole = in_code.start == 0 || paths::syntax_of(&shadow.source) == Some(Syntax::Template);
        let range = match shadow.written(&in_code) {
            _ if !shadow.source.is_absolute() => return None,
            Some(range) => range,
            None if !is_definition => return None,
            None if is_whole => 0..0,
            None => shadow.blamed(&in_code)?,
        };
        Some(Target::Shadowed(Place { path, shadow, range }))
    }

    /// rust-analyzer counts UTF-16, and the editor may not.
    fn plain(&self, path: &Path, location: &Value) -> Option<Value> {
        let mut range = location["range"].clone();
        if self.client.encoding != Encoding::Utf16 {
            let offsets = files::read(path, Encoding::Utf16)?.offsets(&range)?;
            range = files::read(path, self.client.encoding)?.range(&offsets);
        }
        Some(json!({"uri": string(&location["uri"]), "range": range}))
    }

    /// In order, and each once.
    fn locations(&self, targets: &[Target]) -> Value {
        let mut locations = Vec::from_iter(targets.iter().map(|target| match target {
            Target::Plain(location) => location.clone(),
            Target::Shadowed(Place { shadow, range, .. }) => {
                json!({"uri": self.workspace.uri(&shadow.source), "range": shadow.text.range(range)})
            }
        }));
        locations.sort_by_cached_key(|location| {
            let start = &location["range"]["start"];
            let file = string(&location["uri"]).to_owned();
            (file, start["line"].as_u64(), start["character"].as_u64())
        });
        locations.dedup();
        locations.into()
    }
}

/// The offset that a question is about. The name in an end tag stands for that in its opening tag.
pub(super) fn subject(question: &Question) -> usize {
    let (source, offset) = (question.document.text.as_str(), question.offset);
    let cursor = Cursor::at(source, question.document.syntax, offset);
    let in_opening = cursor.filter(|it| it.kind == TokenKind::EndTag).and_then(|cursor| {
        let name = &cursor.tags.first()?.name;
        let within = offset.checked_sub(cursor.range.start)?;
        is_component_name(&source[name.clone()]).then(|| (name.start + within).min(name.end))
    });
    in_opening.unwrap_or(offset)
}

pub(super) fn position(path: &Path, shadow: &Shadow, offset: usize) -> Value {
    let document = json!({"uri": uri::from_path(path)});
    json!({"textDocument": document, "position": shadow.code.position(offset)})
}
